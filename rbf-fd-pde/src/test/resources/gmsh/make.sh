#!/bin/sh
# Writes the meshes in this folder with Gmsh.
set -eu
quads='Mesh.RecombineAll=1;'
gmsh rod.geo -1 -order 2 -o rod.msh
gmsh pipe.geo -2 -format msh22 -o triangles-1-22.msh
gmsh pipe.geo -2 -order 2 -bin -o triangles-2-41-binary.msh
gmsh pipe.geo -2 -order 2 -format msh22 -bin -string "$quads" -o quadrangles-2-22-binary.msh
gmsh pipe.geo -3 -order 2 -setnumber depth 0.012 -string "$quads" -bin -o hexahedra-2-41-binary.msh
gmsh pipe.geo -3 -order 2 -setnumber depth 0.012 -string 'Mesh.SecondOrderIncomplete=1;' -bin -o prisms-2-41-binary.msh
