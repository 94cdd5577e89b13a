Point(1) = {0, 0, 0, 0.1};
Point(2) = {1, 0, 0, 0.1};
Line(1) = {1, 2};
Physical Point(7) = {1};
Physical Curve(8) = {1};
