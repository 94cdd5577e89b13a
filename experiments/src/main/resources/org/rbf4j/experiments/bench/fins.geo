// A heat sink of five fins on a plate, heated from below.
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 0.05, 0.05, 0.008};
For fin In {0:4}
  Box(2 + fin) = {0.0115 * fin, 0, 0.008, 0.004, 0.05, 0.04};
EndFor
BooleanUnion(7) = {Volume{1}; Delete;}{Volume{2:6}; Delete;};
base() = Surface In BoundingBox{-1, -1, -1e-4, 1, 1, 1e-4};
fins() = Surface{:};
fins() -= base();
Physical Volume("steel", 1) = {7};
Physical Surface("base", 3) = {base()};
Physical Surface("fins", 4) = {fins()};
Mesh.MeshSizeMax = 0.0018;
