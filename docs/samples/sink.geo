// A heat sink in metres: a copper base with four aluminium fins.
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 0.06, 0.04, 0.006};
For k In {0:3}
  Box(2 + k) = {0.003 + 0.017 * k, 0, 0.006, 0.003, 0.04, 0.03};
EndFor
// Parts that touch must share their faces.
BooleanFragments{ Volume{:}; Delete; }{}
Physical Volume("copper") = {1};
Physical Volume("aluminium") = {2:5};
base() = Surface In BoundingBox{-1, -1, -1, 1, 1, 1e-5};
fins() = Abs(CombinedBoundary{ Volume{:}; });
fins() -= base();
Physical Surface("base") = {base()};
Physical Surface("fins") = {fins()};
Mesh.MeshSizeMax = 0.006;
MeshSize{ PointsOf{ Volume{:}; } } = 0.006;
