// A vane in a duct.
SetFactory("OpenCASCADE");
Rectangle(1) = {-3, -2, 0, 6, 4};
Disk(2) = {0, 0, 0, 1, 0.25};
BooleanDifference(3) = { Surface{1}; Delete; }{ Surface{2}; Delete; };
vane() = Curve In BoundingBox{-2, -1, -1, 2, 1, 1};
walls() = Curve{:};
walls() -= vane();
Physical Curve("vane") = {vane()};
Physical Curve("walls") = {walls()};
Physical Surface("air") = {3};
MeshSize{ PointsOf{ Curve{walls()}; } } = 0.4;
MeshSize{ PointsOf{ Curve{vane()}; } } = 0.1;
