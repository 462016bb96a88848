//! Whether solids reach into each other. Those that only touch do not.

use nalgebra::{Isometry3, Point3, Vector3};
use parry3d_f64::math::{Pose, Rotation, Vector};
use parry3d_f64::query::intersection_test;
use parry3d_f64::shape::TriMesh;

use super::Body;
use super::extent::Extent;

/// The share of its size by which a solid may reach into another.
const SKIN: f64 = 1e-4;

/// A solid less a thin skin, ready to be tested in any place.
pub struct Obstacle {
    body: Body,
    mesh: TriMesh,
    /// A point just within each face.
    samples: Vec<Point3<f64>>,
    extent: Extent,
}

/// One that has been moved.
pub struct Placed<'a> {
    obstacle: &'a Obstacle,
    motion: Isometry3<f64>,
    extent: Extent,
}

impl Obstacle {
    /// `None` if the solid is empty.
    pub fn of(body: &Body) -> Option<Self> {
        let (points, depth) = (body.points(), SKIN * Extent::of(body.points()).size());
        let mut outwards = vec![Vector3::zeros(); points.len()];
        for (_, corners) in body.triangles() {
            for at in 0..3 {
                let [ahead, behind] = [1, 2].map(|step| points[corners[(at + step) % 3]] - points[corners[at]]);
                let normal = ahead.cross(&behind).try_normalize(0.0).unwrap_or_default();
                outwards[corners[at]] += normal * ahead.angle(&behind);
            }
        }
        let sunk = points.iter().zip(outwards).map(|(at, way)| at - way.try_normalize(0.0).unwrap_or_default() * depth);
        let sunk = Vec::from_iter(sunk);
        let (mesh, samples) = (body.tri_mesh(sunk.iter().copied())?, body.face_samples().map(|at| sunk[at]).collect());
        Some(Self { body: body.clone(), mesh, samples, extent: Extent::of(&sunk) })
    }

    pub fn placed(&self, motion: Isometry3<f64>) -> Placed<'_> {
        let ends = [self.extent.low, self.extent.high];
        let corner = |at: usize| motion * Point3::from(Vector3::from_fn(|axis, _| ends[at >> axis & 1][axis]));
        Placed { obstacle: self, motion, extent: Extent::of(&std::array::from_fn::<_, 8, _>(corner)) }
    }
}

impl Placed<'_> {
    pub fn overlaps(&self, other: &Self) -> bool {
        let cross = || intersection_test(&self.pose(), &self.obstacle.mesh, &other.pose(), &other.obstacle.mesh);
        self.extent.meets(&other.extent)
            && (cross().is_ok_and(|it| it.intersecting) || self.is_within(other) || other.is_within(self))
    }

    /// Whether some piece of it is inside another, given that their surfaces do not cross.
    fn is_within(&self, other: &Self) -> bool {
        const MOST_SAMPLES: usize = 4;
        let samples = self.obstacle.samples.iter().map(|at| other.motion.inverse_transform_point(&(self.motion * at)));
        let near = samples.filter(|at| other.obstacle.extent.meets(&Extent::of([at])));
        near.take(MOST_SAMPLES).any(|at| other.obstacle.body.contains(at))
    }

    fn pose(&self) -> Pose {
        let Isometry3 { rotation, translation } = self.motion;
        Pose::from_parts(Vector::from_array(translation.vector.into()), Rotation::from_array(rotation.coords.into()))
    }
}
