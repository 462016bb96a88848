use super::*;
use crate::solid::{HalfSpace, mirror};

#[test]
fn a_mirror_image_is_right_side_out_and_names_its_originals() {
    for pose in Pose::many(&[rectangle([0.0; 2], [4.0, 3.0]), circle([1.5; 2], 1.0)], 8) {
        let body = pose.extrude(0.0, 2.0).unwrap();
        let normal = pose.profile.placement * Vector3::new(0.6, 0.0, 0.8);
        let plane = HalfSpace::through(body.points()[0], normal);
        let image = mirror(1, &body, plane).unwrap();
        pose.assert_solid(&image, 2.0 * (12.0 - PI), 7);
        assert!(image.faces().iter().enumerate().all(|(index, face)| face.sources[0].part == Part::Image(index)));
        let [before, after] = [&body, &image].map(|body| plane.height(&body.centroid().unwrap()));
        assert!((before + after).abs() < 1e-4 * pose.scale());
    }
}
