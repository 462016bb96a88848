"""Times Slvs_Solve alone on the steps that come as JSON, and prints the results, or null if it refuses."""

import json
import sys
from ctypes import CDLL, POINTER, Structure, byref, c_double, c_int, c_uint32 as Handle
from time import perf_counter

import slvs.solvespace

GIVEN, SOLVED = 1, 2
POINT_IN_3D, POINT_IN_2D, NORMAL_IN_3D, WORKPLANE, PT_PT_DISTANCE = 50000, 50001, 60000, 80000, 100001
OKAY, REDUNDANT_OKAY = 0, 4
# The handles below this belong to the workplane.
FIRST = 10


def struct(**fields):
    return type("Struct", (Structure,), {"_fields_": list(fields.items())})


Param = struct(h=Handle, group=Handle, val=c_double)
Entity = struct(h=Handle, group=Handle, type=c_int, wrkpl=Handle, point=Handle * 4, normal=Handle, distance=Handle, param=Handle * 4)
Constraint = struct(h=Handle, group=Handle, type=c_int, wrkpl=Handle, valA=c_double, ptA=Handle, ptB=Handle, rest=Handle * 6)
System = struct(
    param=POINTER(Param), params=c_int, entity=POINTER(Entity), entities=c_int, constraint=POINTER(Constraint), constraints=c_int,
    dragged=POINTER(Handle), ndragged=c_int, calculateFaileds=c_int, failed=POINTER(Handle), faileds=c_int, dof=c_int, result=c_int,
)


def system(points, step, is_flat):
    axes, plane, pins = (2, 3, dict(step["pins"])) if is_flat else (3, 0, dict(step["pins"]))
    params = [Param(at + 1, GIVEN, value) for at, value in enumerate([0, 0, 0, 1, 0, 0, 0])]
    entities = [
        Entity(1, GIVEN, POINT_IN_3D, param=(1, 2, 3)),
        Entity(2, GIVEN, NORMAL_IN_3D, param=(4, 5, 6, 7)),
        Entity(3, GIVEN, WORKPLANE, point=(1,), normal=2),
    ]
    for at, place in enumerate(points):
        group, own = GIVEN if at in pins else SOLVED, tuple(FIRST + 3 * at + axis for axis in range(axes))
        params += [Param(handle, group, value) for handle, value in zip(own, pins.get(at, place))]
        entities.append(Entity(FIRST + at, group, POINT_IN_2D if is_flat else POINT_IN_3D, plane, param=own))
    bars = [Constraint(at + 1, SOLVED, PT_PT_DISTANCE, plane, length, FIRST + a, FIRST + b) for at, ((a, b), length) in enumerate(step["bars"])]
    lists = [((kind * len(items))(*items), len(items)) for kind, items in [(Param, params), (Entity, entities), (Constraint, bars)]]
    return System(*lists[0], *lists[1], *lists[2]), axes


def run(task):
    solve, points, results = CDLL(slvs.solvespace.__file__).Slvs_Solve, task["points"], []
    for step in task["steps"]:
        model, axes = system(points, step, task["is_flat"])
        pointer, start = byref(model), perf_counter()
        solve(pointer, SOLVED)
        time = perf_counter() - start
        if model.result not in (OKAY, REDUNDANT_OKAY):
            return None
        values = [param.val for param in model.param[7 : model.params]]
        points = [(values[at : at + axes] + [0])[:3] for at in range(0, len(values), axes)]
        results.append((time, points))
        if sum(time for time, _ in results) > 1:
            break
    return results


print(json.dumps(run(json.load(sys.stdin))))
