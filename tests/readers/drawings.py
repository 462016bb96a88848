"""A section as ezdxf reads its DXF, against its SVG and against OpenCascade's own section."""

from collections import defaultdict
from math import isclose
from xml.etree import ElementTree

import ezdxf
import numpy
from ezdxf import bbox, math, path, units
from ezdxf.lldxf.tagger import ascii_tags_loader
from ezdxf.lldxf.tags import group_tags

import step

# So that the plane lies in no face. OpenCascade finds no section just under the crest of a cylinder, so there are two.
SHARES = 0.4371, 0.3137


def check(scene, solids):
    assert not ezdxf.readfile(scene.export("dxf")).audit().has_errors, "DXF fails its audit"
    largest = max(solids.values(), key=step.volume)
    (_, _, low), (_, _, high) = step.bounds([largest])
    height = next(at for at in (low + (high - low) * share for share in SHARES) if step.area_at(largest, at) > 0)
    plane = ["--section", f"z={height} mm"]
    file = scene.export("dxf", *plane)
    check_skeleton(file)
    drawing = ezdxf.readfile(file)
    assert drawing.units == units.MM and not drawing.audit().has_errors

    layers = defaultdict(list)
    for entity in drawing.modelspace():
        layers[entity.dxf.layer].append(entity)
    for name, shape in solids.items():
        drawn, cut = area(layers[name]), step.area_at(shape, height)
        assert isclose(drawn, cut, rel_tol=1e-3, abs_tol=1e-6), f"DXF: the section of {name} is {drawn}, and not {cut}"

    picture = ElementTree.parse(scene.export("svg", *plane)).getroot()
    size, view = bbox.extents(drawing.modelspace()).size, [float(word) for word in picture.get("viewBox").split()]
    assert [float(picture.get(side).removesuffix("mm")) for side in ("width", "height")] == view[2:], "SVG is not to scale"
    assert numpy.allclose(view[2:], [size.x, size.y], atol=0.006 * max(size)), "SVG: its size"
    assert picture.findtext("{*}title") == scene.title
    assert {group.findtext("{*}title") for group in picture.iterfind("{*}g")} == {name for name in layers if layers[name]}
    assert all(outline.get("d").count("M") == outline.get("d").count("Z") for outline in picture.iterfind(".//{*}path"))


def check_skeleton(file):
    """ezdxf adds what AutoCAD needs and a file lacks, so this looks at the bare tags."""
    with open(file, encoding="utf-8") as stream:
        header, *records = group_tags(ascii_tags_loader(stream))

    def named(kind):
        return [record.get_first_value(2) for record in records if record.dxftype() == kind]

    assert named("SECTION") == ["CLASSES", "TABLES", "BLOCKS", "ENTITIES", "OBJECTS"]
    assert named("TABLE") == ["VPORT", "LTYPE", "LAYER", "STYLE", "VIEW", "UCS", "APPID", "DIMSTYLE", "BLOCK_RECORD"]
    assert named("BLOCK") == named("BLOCK_RECORD") == ["*Model_Space", "*Paper_Space"]
    assert len({name.upper() for name in named("LAYER")}) == len(named("LAYER")), "DXF: two layers have one name"
    owned = [record for record in records if record.dxftype() not in ("SECTION", "ENDSEC", "ENDTAB", "CLASS", "EOF")]
    handles = {record.get_handle() for record in owned}
    assert len(handles) == len(owned) and max(int(it, 16) for it in handles) < int(header.get_first_value(5), 16)
    for record in owned:
        assert record.get_first_value(330) in handles | {"0"}, "DXF: an owner is missing"
        assert all(value in handles for code, value in record if code in (340, 350, 390)), "DXF: a pointer leads nowhere"


def area(entities):
    """Within contours, by the even-odd rule."""
    lines = [list(path.make_path(entity).flattening(1e-4, 8)) for entity in entities]
    rings = []
    while lines:
        ring = lines.pop()
        while len(ring) < 3 or ring[0].distance(ring[-1]) > 1e-4:
            miss, at, way = min((line[::way][0].distance(ring[-1]), at, way) for at, line in enumerate(lines) for way in (1, -1))
            assert miss < 1e-3, "DXF: a contour is open"
            ring += lines.pop(at)[::way]
        rings.append(math.Vec2.list(ring))

    def depth(ring):
        return sum(math.is_point_in_polygon_2d(ring[0].lerp(ring[1]), other) > 0 for other in rings if other is not ring)

    return sum(abs(math.area(ring)) * (-1) ** depth(ring) for ring in rings)
