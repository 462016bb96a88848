//! The editor's colours, type and spacing.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use bevy_egui::egui::{self, Color32, Context, FontDefinitions, FontId, Frame, Shadow, Stroke, TextStyle, Theme, vec2};

use super::diagnosis::Freedom;
use crate::model::scene::Color;

/// A process has one window, and nearly every function that draws needs colours.
static IS_DARK: AtomicBool = AtomicBool::new(false);

macro_rules! colors {
    ($($(#[$doc:meta])* $name:ident: $light:literal, $dark:literal;)*) => {$(
        $(#[$doc])*
        pub fn $name() -> Color32 {
            let [_, red, green, blue] = u32::to_be_bytes(if IS_DARK.load(Relaxed) { $dark } else { $light });
            Color32::from_rgb(red, green, blue)
        }
    )*};
}

colors! {
    canvas: 0xedf0f4, 0x171b22;
    panel: 0xfcfcfd, 0x222730;
    rule: 0xd3d8e0, 0x3c4452;
    ink: 0x141a24, 0xe6eaf0;
    muted: 0x5a6473, 0xa0aab9;
    blue: 0x1f6fe0, 0x62a4ff;
    green: 0x178a4c, 0x4cc585;
    red: 0xcc2b2b, 0xff7a72;
    /// Behind white text.
    plate: 0x141a24, 0x3c4452;
    /// What gave way.
    amber: 0xa85a00, 0xf0b25c;
    /// What is hovered or held in the view.
    orange: 0xf79a0b, 0xffa31f;
    /// What would give way.
    violet: 0x8a3fd6, 0xbd8cf5;
}

/// The edges of a solid stand out from how it looks in front of the canvas.
pub fn edges(Color([red, green, blue]): Color, opacity: f32, is_dimmed: bool) -> Color32 {
    let seen = canvas().lerp_to_gamma(Color32::from_rgb(red, green, blue), opacity);
    match (is_dimmed, IS_DARK.load(Relaxed) && seen.intensity() < 0.35) {
        (true, _) => Color32::from_rgb(0x70, 0x79, 0x87),
        (false, true) => Color32::from_rgb(0xb4, 0xc6, 0xe0),
        (false, false) => Color32::from_rgb(0x17, 0x2f, 0x53),
    }
}

pub fn axes() -> [Color32; 3] {
    [red(), green(), blue()]
}

/// The colours on offer for solids, the two greys first.
pub const SWATCHES: [[u8; 3]; 8] = [
    [0xc9, 0xcd, 0xd4],
    [0x5f, 0x68, 0x75],
    [0xc8, 0x9b, 0x63],
    [0xc9, 0x52, 0x45],
    [0xe8, 0xb9, 0x3e],
    [0x63, 0xa3, 0x75],
    [0x8f, 0xc1, 0xe3],
    [0x3f, 0x6f, 0xb5],
];

pub const TEXT: FontId = FontId::proportional(14.0);
pub const SMALL: FontId = FontId::proportional(12.0);
pub const RADIUS: u8 = 5;

/// A colour thinned to a background for text.
pub fn wash(color: Color32) -> Color32 {
    panel().lerp_to_gamma(color, 0.12)
}

/// A colour for what is outside the current feature.
pub fn dimmed(color: Color32) -> Color32 {
    color.lerp_to_gamma(canvas(), 0.4)
}

pub fn color_of(freedom: Freedom) -> Color32 {
    match freedom {
        Freedom::Movable => blue(),
        Freedom::Determined => green(),
        Freedom::InConflict => red(),
    }
}

/// The frame of whatever floats over the view.
pub fn card() -> Frame {
    let shadow = Shadow { offset: [0, 2], blur: 10, spread: 0, color: Color32::from_black_alpha(28) };
    Frame::new().fill(panel()).stroke((1.0, rule())).corner_radius(RADIUS).inner_margin(10).shadow(shadow)
}

pub fn add_fonts(context: &Context) {
    let mut fonts = FontDefinitions::default();
    egui_phosphor::add_to_fonts(&mut fonts, egui_phosphor::Variant::Regular);
    context.set_fonts(fonts);
}

pub fn apply(context: &Context, is_dark: bool) {
    IS_DARK.store(is_dark, Relaxed);
    context.set_theme(Theme::from_dark_mode(is_dark));
    context.global_style_mut(|style| {
        let heading = FontId::proportional(17.0);
        style.text_styles.extend([(TextStyle::Body, TEXT), (TextStyle::Button, TEXT)]);
        style.text_styles.extend([(TextStyle::Small, SMALL), (TextStyle::Heading, heading)]);
        (style.spacing.item_spacing, style.spacing.button_padding) = (vec2(6.0, 5.0), vec2(7.0, 3.0));
        style.spacing.scroll.floating_allocated_width = 6.0;
        style.interaction.selectable_labels = false;
        // Whatever moves by itself keeps the processor busy.
        (style.animation_time, style.visuals.text_cursor.blink) = (0.0, false);
        style.scroll_animation = egui::style::ScrollAnimation::none();

        let visuals = &mut style.visuals;
        (visuals.panel_fill, visuals.window_fill, visuals.window_stroke) = (panel(), panel(), card().stroke);
        (visuals.window_shadow, visuals.popup_shadow) = (card().shadow, card().shadow);
        (visuals.selection.bg_fill, visuals.selection.stroke) =
            (panel().lerp_to_gamma(blue(), 0.2), Stroke::new(1.0, blue()));
        // The screen blends in linear light, which thins dark text and thickens light text.
        visuals.text_options.color_transfer_function =
            egui::epaint::FontColorTransferFunction::Gamma(if is_dark { 1.15 } else { 0.55 });
        (visuals.extreme_bg_color, visuals.widgets.inactive.bg_fill) = (canvas(), rule());
        visuals.weak_text_color = Some(muted());
        let widgets = &mut visuals.widgets;
        widgets.noninteractive.bg_stroke.color = rule();
        for (look, fill) in [
            (&mut widgets.noninteractive, panel()),
            (&mut widgets.inactive, canvas()),
            (&mut widgets.hovered, wash(blue())),
            (&mut widgets.active, rule()),
            (&mut widgets.open, rule()),
        ] {
            (look.weak_bg_fill, look.fg_stroke.color, look.corner_radius) = (fill, ink(), RADIUS.into());
        }
        widgets.hovered.bg_stroke.color = rule();
    });
}
