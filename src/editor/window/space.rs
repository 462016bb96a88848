//! Where the model's `f64` becomes the renderer's `f32`.
//!
//! The renderer's origin is what the camera looks at, and its unit is the camera's distance from there. So its numbers
//! are near one wherever the model is and however large.

use bevy::camera::ScalingMode;
use bevy::core_pipeline::tonemapping::{DebandDither, Tonemapping};
use bevy::prelude::*;
use bevy_egui::egui::Color32;
use nalgebra::{Point3, UnitQuaternion, Vector3};

use super::bridge::egui_screen;
use crate::editor::gui::Gui;
use crate::editor::settings::Settings;
use crate::editor::view::{FIELD_OF_VIEW, FLAT_DEPTH, NEAR, Sphere, Viewpoint};
use crate::editor::{Stage, theme};

pub fn plugin(app: &mut App) {
    let clear = |mut clear: ResMut<ClearColor>| clear.0 = color(theme::canvas());
    app.add_systems(Update, clear.run_if(resource_changed::<Settings>).after(Stage::Draw));
    app.add_systems(Startup, spawn_camera).add_systems(Update, aim_camera.after(Stage::Draw));
}

pub fn vector(vector: Vector3<f64>) -> Vec3 {
    Vec3::from_array(vector.cast().into())
}

pub fn place(view: &Viewpoint, place: Point3<f64>) -> Vec3 {
    vector((place - view.target) / view.distance)
}

/// Puts in its place a mesh that is given in the local coordinates of a sphere.
pub fn placement(view: &Viewpoint, bounds: Sphere) -> Transform {
    Transform::from_translation(place(view, bounds.center))
        .with_scale(vector(Vector3::repeat(bounds.radius / view.distance)))
}

pub fn color(color: Color32) -> Color {
    Color::srgb_u8(color.r(), color.g(), color.b())
}

fn spawn_camera(mut commands: Commands, gui: Res<Gui>) {
    // The light comes over the viewer's left shoulder, so whatever is looked at is lit.
    let lamp = (
        DirectionalLight { illuminance: 1900.0, ..default() },
        Transform::default().looking_to(Vec3::new(0.2, -0.6, -0.78), Dir3::Y),
    );
    let ambient = AmbientLight { brightness: 1150.0, ..default() };
    commands.spawn((
        Camera3d::default(),
        Tonemapping::None,
        DebandDither::Disabled,
        ambient,
        egui_screen(&gui),
        children![lamp],
    ));
}

fn aim_camera(view: Res<Viewpoint>, camera: Single<(&mut Transform, &mut Projection), With<Camera>>) {
    let (mut transform, mut projection) = camera.into_inner();
    let rotation = Quat::from_array(UnitQuaternion::from(view.rotation()).coords.cast().into());
    transform.set_if_neq(Transform::from_translation(rotation * Vec3::Z).with_rotation(rotation));
    if view.is_flat != matches!(*projection, Projection::Orthographic(_)) || projection.is_added() {
        let (fov, depth) = (FIELD_OF_VIEW as f32, FLAT_DEPTH as f32);
        let scaling_mode = ScalingMode::FixedVertical { viewport_height: 2.0 * (fov / 2.0).tan() };
        *projection = if view.is_flat {
            OrthographicProjection { near: -depth, far: depth, scaling_mode, ..OrthographicProjection::default_3d() }
                .into()
        } else {
            let near = NEAR as f32;
            PerspectiveProjection {
                fov,
                near,
                near_clip_plane: Vec4::new(0.0, 0.0, -1.0, -near),
                far: 1e9,
                ..default()
            }
            .into()
        };
    }
}
