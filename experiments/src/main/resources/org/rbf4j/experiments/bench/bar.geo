// Case 4 of ISO 10211: a bar of iron, 0.1 by 0.05 in section, that pierces a square of insulation and juts into the room.
SetFactory("OpenCASCADE");
e = 1e-3;
Box(1) = {0.45, 0, 0.475, 0.1, 0.6, 0.05};
Box(2) = {0, 0, 0, 1, 0.2, 1};
BooleanDifference(3) = {Volume{2}; Delete;}{Volume{1};};
Coherence;
bar() = Volume In BoundingBox{0.45 - e, -e, 0.475 - e, 0.55 + e, 1, 0.525 + e};
layer() = Volume{:};
layer() -= bar();
Physical Volume("iron", 1) = {bar()};
Physical Volume("insulation", 2) = {layer()};
Physical Surface("outside", 3) = Surface In BoundingBox{-e, -e, -e, 1 + e, e, 1 + e};
Physical Surface("inside", 4) = Surface In BoundingBox{-e, 0.2 - e, -e, 1 + e, 1, 1 + e};
MeshSize{PointsOf{Volume{layer()};}} = 0.07;
MeshSize{PointsOf{Volume{bar()};}} = 0.012;
