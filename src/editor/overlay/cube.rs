//! The view cube: it shows which way the model is turned, and a click on a face looks from that side.

use bevy::prelude::{InMut, Res, ResMut};
use bevy_egui::egui::{self, Align2, Area, FontId, Pos2, Sense, Shape, Ui, Vec2, vec2};
use nalgebra::Vector3;

use crate::editor::start::Page;
use crate::editor::theme;
use crate::editor::view::Viewpoint;

const ROOM: f32 = 112.0;
const HALF_SIDE: f32 = 23.0;
const SIDES: [[&str; 2]; 3] = [["Left", "Right"], ["Front", "Back"], ["Bottom", "Top"]];

pub fn show(InMut(ui): InMut<Ui>, mut view: ResMut<Viewpoint>, page: Res<Page>) {
    if page.is_open {
        return;
    }
    let area =
        Area::new(egui::Id::new("cube")).pivot(Align2::RIGHT_TOP).fixed_pos(view.free.right_top() + vec2(-6.0, 6.0));
    area.show(ui.ctx(), |ui| {
        let (response, painter) = ui.allocate_painter(Vec2::splat(ROOM), Sense::CLICK);
        let turn = view.rotation().inverse();
        let place =
            |at: Vector3<f64>| response.rect.center() + vec2((turn * at).x as f32, -(turn * at).y as f32) * HALF_SIDE;
        let unit = |axis: usize| Vector3::ith(axis % 3, 1.0);

        for (axis, name) in
            ["x", "y", "z"].into_iter().enumerate().filter(|&(axis, _)| (turn * unit(axis)).z.abs() < 0.95)
        {
            let along = |reach: f64| place(Vector3::repeat(-1.0) + unit(axis) * reach);
            painter.line_segment([along(0.0), along(2.6)], (1.5, theme::axes()[axis]));
            painter.text(along(2.95), Align2::CENTER_CENTER, name, theme::SMALL, theme::axes()[axis]);
        }
        for (axis, names) in SIDES.into_iter().enumerate() {
            let is_positive = (turn * unit(axis)).z > 0.0;
            let side = if is_positive { unit(axis) } else { -unit(axis) };
            let facing = (turn * side).z as f32;
            if facing < 0.08 {
                continue;
            }
            let corners = [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)];
            let corners = corners.map(|(a, b)| place(side + unit(axis + 1) * a + unit(axis + 2) * b));
            let is_hovered = response.hover_pos().is_some_and(|at| is_inside(at, corners));
            let fill = if is_hovered {
                theme::wash(theme::blue())
            } else {
                theme::rule().lerp_to_gamma(theme::panel(), 0.5 + facing / 2.0)
            };
            painter.add(Shape::convex_polygon(
                corners.into(),
                fill,
                (1.0, theme::muted().lerp_to_gamma(theme::rule(), 0.5)),
            ));
            let name = painter.layout_no_wrap(
                names[usize::from(is_positive)].into(),
                FontId::proportional(11.0),
                theme::ink(),
            );
            if facing > 0.3 && name.size().x + 2.0 < egui::Rect::from_points(&corners).width() {
                painter.galley(place(side) - name.size() / 2.0, name, theme::ink());
            }
            if is_hovered && response.clicked() {
                view.look_from(side);
            }
        }
    });
}

fn is_inside(at: Pos2, corners: [Pos2; 4]) -> bool {
    let sides =
        [0, 1, 2, 3].map(|from| (corners[(from + 1) % 4] - corners[from]).rot90().dot(at - corners[from]) > 0.0);
    sides.iter().all(|&side| side == sides[0])
}
