"""The Python side of `rbf bench`. Jobs that take files are timed as a whole, and the others print their seconds."""

import json
import sys
import time

import numpy as np


def franke(points):
    x, y = 9 * points.T
    return (
        0.75 * np.exp(-((x - 2) ** 2 + (y - 2) ** 2) / 4)
        + 0.75 * np.exp(-((x + 1) ** 2) / 49 - (y + 1) ** 2 / 10)
        + 0.5 * np.exp(-((x - 7) ** 2 + (y - 3) ** 2) / 4)
        - 0.2 * np.exp(-((x - 4) ** 2) - (y - 7) ** 2)
    )


def like_paper(points, values):
    """The paper's kernel and stencil, with one epsilon near those that the band gives."""
    from scipy.interpolate import RBFInterpolator

    epsilon = 0.03 * np.sqrt(len(points))
    return RBFInterpolator(points, values, neighbors=10, kernel="inverse_multiquadric", epsilon=epsilon, degree=0)


def default(points, values):
    from scipy.interpolate import RBFInterpolator

    return RBFInterpolator(points, values, neighbors=30)


def least_time(job, repeats):
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        job()
        times.append(time.perf_counter() - start)
    print(min(times))


def interpolate(fit, count, repeats):
    points, queries = np.random.default_rng(1).random((2, count, 2))
    values = franke(points)
    fit(points[:100], values[:100])
    least_time(lambda: fit(points, values)(queries), repeats)


def command(data_file, query_file, out_file):
    data = np.loadtxt(data_file, delimiter=",", skiprows=1)
    queries = np.loadtxt(query_file, delimiter=",", skiprows=1)
    results = np.column_stack([queries, like_paper(data[:, :2], data[:, 2])(queries)])
    np.savetxt(out_file, results, delimiter=",", fmt="%.17g", header="x,y,f", comments="")


def laplacian_weights(stencils, degree):
    """RBF-FD weights for r^5, which needs no shape, at the first node of each stencil."""
    offsets = stencils - stencils[:, :1]
    scale = np.abs(offsets).max(axis=(1, 2))
    x, y = np.moveaxis(offsets / scale[:, None, None], 2, 0)
    powers = [(i, total - i) for total in range(degree + 1) for i in range(total + 1)]
    size = stencils.shape[1]
    matrix = np.zeros((len(stencils), size + len(powers), size + len(powers)))
    right = np.zeros(matrix.shape[:2])
    squares = (x[:, :, None] - x[:, None]) ** 2 + (y[:, :, None] - y[:, None]) ** 2
    matrix[:, :size, :size] = squares * squares * np.sqrt(squares)
    right[:, :size] = 25 * squares[:, 0] * np.sqrt(squares[:, 0])
    x_powers, y_powers = [np.ones_like(x)], [np.ones_like(y)]
    for _ in range(degree):
        x_powers.append(x_powers[-1] * x)
        y_powers.append(y_powers[-1] * y)
    for k, (i, j) in enumerate(powers, start=size):
        matrix[:, k, :size] = matrix[:, :size, k] = x_powers[i] * y_powers[j]
        right[:, k] = 2 * ((i, j) in ((2, 0), (0, 2)))
    return np.linalg.solve(matrix, right[..., None])[:, :size, 0] / scale[:, None] ** 2


def poisson(side, size=30, degree=4):
    from scipy.sparse import csr_matrix
    from scipy.sparse.linalg import spsolve
    from scipy.spatial import cKDTree

    nodes = np.stack(np.meshgrid(*[np.linspace(0, 1, side)] * 2), axis=-1).reshape(-1, 2)
    inside = ((nodes > 0) & (nodes < 1)).all(axis=1)
    nodes[inside] += np.random.default_rng(1).uniform(-0.25, 0.25, (inside.sum(), 2)) / (side - 1)
    exact = np.sin(2 * np.pi * nodes.prod(axis=1))
    source = -4 * np.pi**2 * exact * (nodes**2).sum(axis=1)

    def solve():
        neighbors = cKDTree(nodes).query(nodes[inside], size, workers=-1)[1]
        parts = np.array_split(neighbors, len(neighbors) // 500 + 1)
        weights = np.concatenate([laplacian_weights(nodes[part], degree) for part in parts])
        starts = np.arange(0, weights.size + 1, size)
        matrix = csr_matrix((weights.ravel(), neighbors.ravel(), starts), shape=(len(weights), len(nodes)))
        u = spsolve(matrix[:, inside].tocsc(), source[inside] - matrix[:, ~inside] @ exact[~inside])
        if not np.abs(u - exact[inside]).max() < 1e-4:
            sys.exit("The peer's solution is wrong.")

    least_time(solve, 1)


def undistort(in_file, out_file, lens_file):
    import cv2

    with open(lens_file) as text:
        lens = json.load(text)
    image = cv2.imread(in_file)
    matrix = np.reshape(lens["K"], (3, 3)).astype(float)
    maps = cv2.initUndistortRectifyMap(matrix, np.array(lens["D"]), None, matrix, image.shape[1::-1], cv2.CV_32FC1)
    cv2.imwrite(out_file, cv2.remap(image, *maps, cv2.INTER_CUBIC))


def morph(mesh_file, moves_file, out_file):
    """Moves a mesh in MSH 2.2 whose nodes count from 1, and holds the triangles of group 2."""
    from scipy.interpolate import RBFInterpolator

    with open(mesh_file) as text:
        lines = text.read().splitlines()
    first, last = lines.index("$Nodes") + 2, lines.index("$EndNodes")
    nodes = np.loadtxt(lines[first:last])[:, 1:]
    elements = (line.split() for line in lines[last + 3 : lines.index("$EndElements")])
    held = nodes[sorted({int(node) - 1 for words in elements if words[3] == "2" for node in words[5:]})]
    moves = np.loadtxt(moves_file, delimiter=",", skiprows=1)
    fit = RBFInterpolator(np.vstack([moves[:, :3], held]), np.vstack([moves[:, 3:], 0 * held]), kernel="linear")
    lines[first:last] = (f"{i + 1} {x} {y} {z}" for i, (x, y, z) in enumerate((nodes + fit(nodes)).tolist()))
    with open(out_file, "w") as text:
        text.write("\n".join(lines) + "\n")


def surface(in_file, out_file):
    import open3d

    mesh, _ = open3d.geometry.TriangleMesh.create_from_point_cloud_poisson(open3d.io.read_point_cloud(in_file), depth=8)
    open3d.io.write_triangle_mesh(out_file, mesh)


def distance(mesh_file, points_file):
    """Prints the RMS distance from some points to the plane of a mesh's nearest triangle, as Open3D reads both."""
    import open3d
    from scipy.spatial import cKDTree

    mesh = open3d.io.read_triangle_mesh(mesh_file).compute_triangle_normals()
    points = np.asarray(open3d.io.read_point_cloud(points_file).points)
    centres = np.asarray(mesh.vertices)[np.asarray(mesh.triangles)].mean(axis=1)
    nearest = cKDTree(centres).query(points)[1]
    heights = ((points - centres[nearest]) * np.asarray(mesh.triangle_normals)[nearest]).sum(axis=1)
    print(f"distance {np.sqrt(np.mean(heights**2)):.1e}")


JOBS = {
    "paper": lambda count: interpolate(like_paper, int(count), 3),
    "default": lambda count: interpolate(default, int(count), 1),
    "command": command,
    "undistort": undistort,
    "morph": morph,
    "surface": surface,
    "distance": distance,
    "poisson": lambda side: poisson(int(side)),
}

if __name__ == "__main__":
    JOBS[sys.argv[1]](*sys.argv[2:])
