//! Gives the solids' entities their meshes and materials.

use bevy::asset::RenderAssetUsages;
use bevy::mesh::PrimitiveTopology;
use bevy::prelude::*;
use bevy_egui::egui::Color32;

use super::space;
use crate::editor::document::Document;
use crate::editor::hull::Hull;
use crate::editor::mirror::Item;
use crate::editor::settings::Settings;
use crate::editor::view::Viewpoint;
use crate::editor::{Stage, theme};
use crate::model::{FeatureId, Id, SolidId};

pub fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        (shape, position, paint.run_if(resource_changed::<Document>.or_eager(resource_changed::<Settings>)))
            .in_set(Stage::Render),
    );
}

fn shape(
    mut commands: Commands,
    mut meshes: ResMut<Assets<Mesh>>,
    hulls: Query<(Entity, &Hull, Option<&Mesh3d>), Changed<Hull>>,
) {
    for (entity, hull, old) in &hulls {
        match old {
            Some(old) => meshes.insert(old, mesh(hull)).expect("the entity's handle keeps its mesh alive"),
            None => _ = commands.entity(entity).insert(Mesh3d(meshes.add(mesh(hull)))),
        }
    }
}

fn mesh(hull @ Hull { body, bounds, .. }: &Hull) -> Mesh {
    let points = body.triangles().flat_map(|(_, corners)| corners);
    let positions: Vec<Vec3> = points.map(|point| space::vector(bounds.local(body.points()[point]))).collect();
    let normals: Vec<Vec3> = body.normals().flatten().map(space::vector).collect();
    let mesh = Mesh::new(PrimitiveTopology::TriangleList, RenderAssetUsages::default())
        .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, positions)
        .with_inserted_attribute(Mesh::ATTRIBUTE_NORMAL, normals);
    if hull.section.is_none() {
        return mesh;
    }
    let tint = |(face, _)| [if hull.is_cut(face) { [1.0, 0.42, 0.3, 1.0] } else { [1.0_f32; 4] }; 3];
    mesh.with_inserted_attribute(Mesh::ATTRIBUTE_COLOR, Vec::from_iter(body.triangles().flat_map(tint)))
}

fn position(view: Res<Viewpoint>, mut hulls: Query<(&Hull, &mut Transform)>) {
    for (hull, mut transform) in &mut hulls {
        transform.set_if_neq(space::placement(&view, hull.bounds));
    }
}

fn paint(
    mut commands: Commands,
    document: Res<Document>,
    mut materials: ResMut<Assets<StandardMaterial>>,
    items: Query<(Entity, &Item, Option<&MeshMaterial3d<StandardMaterial>>)>,
) {
    for (entity, &Item(id), old) in &items {
        let Id::Solid(id) = id else { continue };
        let base_color = color_of(&document, id);
        if old.and_then(|old| materials.get(old)).is_none_or(|old| old.base_color != base_color) {
            let alpha_mode = if base_color.is_fully_opaque() { AlphaMode::Opaque } else { AlphaMode::Blend };
            let material =
                StandardMaterial { base_color, alpha_mode, perceptual_roughness: 0.6, reflectance: 0.2, ..default() };
            commands.entity(entity).insert(MeshMaterial3d(materials.add(material)));
        }
    }
}

fn color_of(document: &Document, id: SolidId) -> Color {
    let solid = document.model().solid(id);
    let ([red, green, blue], material) = (solid.color().0, solid.material);
    let own = Color32::from_rgb(red, green, blue);
    let shown = match document.current_feature().filter(|_| !solid.is_failing) {
        None => own,
        // That is how a scene opens, and then all of it should be seen as it is.
        Some(FeatureId::ROOT) if document.is_dimmed(id.into()) => own,
        Some(_) if document.is_dimmed(id.into()) => theme::dimmed(own),
        Some(_) => own.lerp_to_gamma(theme::blue(), 0.12),
    };
    space::color(shown).with_alpha(material.opacity.unwrap_or(1.0).clamp(0.0, 1.0) as f32)
}
