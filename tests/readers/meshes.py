"""STL, 3MF, OBJ and glTF, as trimesh reads them."""

from math import isclose
from xml.etree import ElementTree
from zipfile import ZipFile

import numpy
import trimesh

# From glTF's metres with y up.
UPRIGHT = numpy.array([[1000, 0, 0, 0], [0, 0, -1000, 0], [0, 1000, 0, 0], [0, 0, 0, 1]])


def check(scene, bounds):
    whole = trimesh.load_mesh(scene.export("stl"))
    assert whole.is_volume, "STL is not closed"
    check_size("STL", [whole], sum(scene.volumes.values()), bounds)

    package = scene.export("3mf")
    check_parts("3MF", trimesh.load_scene(package, process=False).geometry, scene, bounds)
    model = ElementTree.fromstring(ZipFile(package).read("3D/3dmodel.model"))
    assert model.get("unit") == "millimeter" and model.findtext("{*}metadata") == scene.title
    colors = {base.get("name"): list(bytes.fromhex(base.get("displaycolor")[1:])) for base in model.iterfind(".//{*}base")}

    objects = trimesh.load_scene(scene.export("obj"), split_objects=True, process=False).geometry
    objects = {mesh.visual.material.name: mesh for mesh in objects.values()}
    check_parts("OBJ", objects, scene, bounds)

    tree = trimesh.load_scene(scene.export("glb"))
    check_parts("glTF", {name: mesh.copy().apply_transform(UPRIGHT) for name, mesh in tree.geometry.items()}, scene, bounds)
    for node in tree.graph.nodes_geometry:
        path, depth = tree.graph[node][1], 0
        while (node := tree.graph.transforms.parents[node]) != scene.title:
            depth += 1
        assert depth == path.count(".") + path.count("["), f"glTF: {path} is {depth} deep"

    for name, expected in scene.expected.items():
        if color := expected.get("color"):
            assert colors[name] == color and list(objects[name].visual.material.diffuse[:3]) == color[:3]
            linear = [255 * ((part / 255 + 0.055) / 1.055) ** 2.4 for part in color[:3]] + color[3:]
            assert numpy.allclose(tree.geometry[name].visual.material.baseColorFactor, linear, atol=1)


def check_parts(kind, meshes, scene, bounds):
    assert meshes.keys() == scene.volumes.keys(), f"{kind}: {meshes.keys() ^ scene.volumes.keys()}"
    for name, mesh in meshes.items():
        # glTF has a vertex for each normal, and single precision.
        closed = trimesh.Trimesh(mesh.vertices, mesh.faces) if kind == "glTF" else mesh
        assert closed.is_volume, f"{kind}: {name} is not closed"
        assert isclose(mesh.volume, scene.volumes[name], rel_tol=1e-3 if kind == "glTF" else 1e-6), f"{kind}: the volume of {name}"
    check_size(kind, meshes.values(), sum(scene.volumes.values()), bounds)


def check_size(kind, meshes, volume, bounds):
    corners = numpy.vstack([mesh.bounds for mesh in meshes])
    assert isclose(sum(mesh.volume for mesh in meshes), volume, rel_tol=1e-4), f"{kind}: its volume"
    assert numpy.allclose([corners.min(0), corners.max(0)], bounds, atol=1e-3 * numpy.ptp(bounds, 0).max()), f"{kind}: its size"
