"""STEP, as OpenCascade reads it."""

from collections import Counter
from math import isclose

from OCP.Bnd import Bnd_Box
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.gp import gp_Dir, gp_Pln, gp_Pnt
from OCP.GProp import GProp_GProps
from OCP.IFSelect import IFSelect_RetDone
from OCP.Quantity import Quantity_ColorRGBA, Quantity_TOC_sRGB
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_ChildIterator
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_FACE, TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS
from OCP.XCAFDoc import XCAFDoc_ColorSurf, XCAFDoc_DocumentTool, XCAFDoc_ShapeTool


def parts(shape, kind):
    explorer = TopExp_Explorer(shape, kind)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def volume(shape):
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape, properties, 1e-7)
    return properties.Mass()


def bounds(shapes):
    box = Bnd_Box()
    for shape in shapes:
        BRepBndLib.AddOptimal_s(shape, box, False, False)
    return [box.CornerMin().Coord(), box.CornerMax().Coord()]


def area_at(shape, height):
    """That of its level section."""
    (_, _, low), (_, _, high) = bounds([shape])
    properties = GProp_GProps()
    if low < height < high:
        plane = BRepBuilderAPI_MakeFace(gp_Pln(gp_Pnt(0, 0, height), gp_Dir(0, 0, 1))).Face()
        BRepGProp.SurfaceProperties_s(BRepAlgoAPI_Common(shape, plane).Shape(), properties)
    return properties.Mass()


def color(document, shape):
    found, tool = Quantity_ColorRGBA(), XCAFDoc_DocumentTool.ColorTool_s(document.Main())
    assert tool.GetColor(shape, XCAFDoc_ColorSurf, found) or tool.GetColor(next(parts(shape, TopAbs_SOLID)), XCAFDoc_ColorSurf, found)
    return [round(255 * share) for share in [*found.GetRGB().Values(Quantity_TOC_sRGB), found.Alpha()]]


def products(document):
    labels = TDF_ChildIterator(XCAFDoc_DocumentTool.ShapesLabel_s(document.Main()))
    while labels.More():
        name = TDataStd_Name()
        labels.Value().FindAttribute(TDataStd_Name.GetID_s(), name)
        yield name.Get().ToExtString(), XCAFDoc_ShapeTool.GetShape_s(labels.Value())
        labels.Next()


def check(scene):
    """Gives the solids by their names."""
    document, reader = TDocStd_Document(TCollection_ExtendedString("XCAF")), STEPCAFControl_Reader()
    assert reader.ReadFile(scene.export("step")) == IFSelect_RetDone and reader.Transfer(document), "STEP is not read"
    solids = dict(products(document))
    assert len(scene.volumes) == 1 or solids.pop(scene.title, None) is not None, "STEP: the assembly has lost its name"
    assert solids.keys() == scene.volumes.keys(), f"STEP: {solids.keys() ^ scene.volumes.keys()}"
    faults = []
    for name, shape in solids.items():
        expected = scene.expected.get(name, {})
        kinds = Counter(BRepAdaptor_Surface(TopoDS.Face(face)).GetType().name.removeprefix("GeomAbs_") for face in parts(shape, TopAbs_FACE))
        closed = sum(volume(solid) for solid in parts(shape, TopAbs_SOLID))
        findings = {
            "is not valid": BRepCheck_Analyzer(shape).IsValid(),
            f"has a volume of {closed}, and its mesh {scene.volumes[name]}": isclose(closed, scene.volumes[name], rel_tol=1e-3),
            f"has a volume of {closed}": isclose(closed, expected.get("volume", closed), rel_tol=1e-6),
            f"has the faces {dict(kinds)}": kinds == expected.get("faces", kinds),
            f"has the colour {color(document, shape)}": expected.get("color") in (None, color(document, shape)),
        }
        faults += [f"{name} {fault}" for fault, is_fine in findings.items() if not is_fine]
    assert not faults, f"STEP: {faults[:12]}"
    return solids
