//! The numbers by which a SolveSpace file tells kinds apart.

pub mod group {
    pub const IN_SPACE: u32 = 5000;
    pub const IN_WORKPLANE: u32 = 5001;
    pub const EXTRUDE: u32 = 5100;
    pub const LATHE: u32 = 5101;

    pub const BY_LINES: u32 = 6001;
    pub const TWO_SIDED: u32 = 7001;

    pub const DIFFERENCE: u32 = 1;
    pub const ASSEMBLE: u32 = 2;
    pub const INTERSECTION: u32 = 3;

    pub fn noun(kind: u32) -> &'static str {
        match kind {
            5102 => "partial revolution",
            5103 => "helix",
            5200 => "rotating repeat",
            5201 => "translating repeat",
            5300 => "linked file",
            _ => "group",
        }
    }
}

pub mod entity {
    pub const WORKPLANE: u32 = 10000;
    pub const LINE: u32 = 11000;
    pub const CUBIC: u32 = 12000;
    pub const CLOSED_CUBIC: u32 = 12001;
    pub const CIRCLE: u32 = 13000;
    pub const ARC: u32 = 14000;
}

/// What an extrusion or a lathe makes of an entity.
pub mod role {
    pub const TOP: u32 = 1001;
    pub const BOTTOM: u32 = 1002;
    pub const SIDE_EDGE: u32 = 1003;
    pub const SIDE_FACE: u32 = 1004;
    pub const LATHE_START: u32 = 1006;
    pub const LATHE_END: u32 = 1007;
}

pub mod constraint {
    pub const COINCIDENT: u32 = 20;
    pub const POINT_DISTANCE: u32 = 30;
    pub const PLANE_DISTANCE: u32 = 31;
    pub const LINE_DISTANCE: u32 = 32;
    pub const FACE_DISTANCE: u32 = 33;
    pub const PROJECTED_DISTANCE: u32 = 34;
    pub const IN_PLANE: u32 = 41;
    pub const ON_LINE: u32 = 42;
    pub const ON_FACE: u32 = 43;
    pub const EQUAL_LENGTH: u32 = 50;
    pub const LENGTH_RATIO: u32 = 51;
    pub const LENGTH_AS_DISTANCE: u32 = 52;
    pub const EQUAL_DISTANCES: u32 = 53;
    pub const EQUAL_ANGLE: u32 = 54;
    pub const LENGTH_AS_ARC: u32 = 55;
    pub const LENGTH_DIFFERENCE: u32 = 56;
    pub const SYMMETRIC: u32 = 60;
    pub const SYMMETRIC_LEVEL: u32 = 61;
    pub const SYMMETRIC_UPRIGHT: u32 = 62;
    pub const SYMMETRIC_ABOUT_LINE: u32 = 63;
    pub const MIDPOINT: u32 = 70;
    pub const HORIZONTAL: u32 = 80;
    pub const VERTICAL: u32 = 81;
    pub const DIAMETER: u32 = 90;
    pub const ON_CIRCLE: u32 = 100;
    pub const SAME_ORIENTATION: u32 = 110;
    pub const ANGLE: u32 = 120;
    pub const PARALLEL: u32 = 121;
    pub const PERPENDICULAR: u32 = 122;
    pub const ARC_TANGENT: u32 = 123;
    pub const CUBIC_TANGENT: u32 = 124;
    pub const CURVE_TANGENT: u32 = 125;
    pub const EQUAL_RADIUS: u32 = 130;
    pub const LOCKED: u32 = 200;
    pub const ARC_RATIO: u32 = 210;
    pub const ARC_LINE_RATIO: u32 = 211;
    pub const ARC_DIFFERENCE: u32 = 212;
    pub const ARC_LINE_DIFFERENCE: u32 = 213;
    pub const COMMENT: u32 = 1000;

    pub fn noun(kind: u32) -> &'static str {
        match kind {
            COINCIDENT | IN_PLANE..=ON_FACE | MIDPOINT | ON_CIRCLE => "incidence",
            POINT_DISTANCE..=PROJECTED_DISTANCE | DIAMETER | ANGLE => "dimension",
            HORIZONTAL | VERTICAL | SAME_ORIENTATION | PARALLEL..=CURVE_TANGENT => "alignment",
            SYMMETRIC..=SYMMETRIC_ABOUT_LINE => "symmetry",
            _ => "constraint",
        }
    }
}
