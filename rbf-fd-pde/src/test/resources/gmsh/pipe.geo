// A quarter of a lagged pipe. With depth set, it is solid.
r[] = {0.05, 0.06, 0.1};
Point(1) = {0, 0, 0};
For k In {0:2}
  Point(10 + k) = {r[k], 0, 0, 0.012};
  Point(20 + k) = {0, r[k], 0, 0.012};
  Circle(1 + k) = {10 + k, 1, 20 + k};
EndFor
For k In {0:1}
  Line(10 + k) = {10 + k, 11 + k};
  Line(20 + k) = {20 + k, 21 + k};
  Curve Loop(1 + k) = {10 + k, 2 + k, -(20 + k), -(1 + k)};
  Plane Surface(1 + k) = {1 + k};
EndFor
If (!Exists(depth))
  Physical Curve("bore", 1) = {1};
  Physical Curve("outer skin", 2) = {3};
  Physical Surface("steel", 3) = {1};
  Physical Surface("wool", 4) = {2};
  Physical Surface("pipe", 5) = {1, 2};
Else
  a[] = Extrude {0, 0, depth} { Surface{1}; Layers{1}; Recombine; };
  b[] = Extrude {0, 0, depth} { Surface{2}; Layers{1}; Recombine; };
  Physical Surface("bore", 1) = {a[5]};
  Physical Surface("outer skin", 2) = {b[3]};
  Physical Volume("steel", 3) = {a[1]};
  Physical Volume("wool", 4) = {b[1]};
EndIf
