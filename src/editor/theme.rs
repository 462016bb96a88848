//! The editor's colours, type and spacing.

use bevy_egui::egui::{self, Color32, Context, FontDefinitions, FontId, Frame, Shadow, Stroke, TextStyle, Theme, vec2};

use super::diagnosis::Freedom;

pub const CANVAS: Color32 = Color32::from_rgb(0xed, 0xf0, 0xf4);
pub const PANEL: Color32 = Color32::from_rgb(0xfc, 0xfc, 0xfd);
pub const RULE: Color32 = Color32::from_rgb(0xd3, 0xd8, 0xe0);
pub const INK: Color32 = Color32::from_rgb(0x14, 0x1a, 0x24);
pub const MUTED: Color32 = Color32::from_rgb(0x5a, 0x64, 0x73);
pub const BLUE: Color32 = Color32::from_rgb(0x1f, 0x6f, 0xe0);
pub const GREEN: Color32 = Color32::from_rgb(0x17, 0x8a, 0x4c);
pub const RED: Color32 = Color32::from_rgb(0xcc, 0x2b, 0x2b);
/// What gave way.
pub const AMBER: Color32 = Color32::from_rgb(0xa8, 0x5a, 0x00);
/// What is hovered or held in the view.
pub const ORANGE: Color32 = Color32::from_rgb(0xf7, 0x9a, 0x0b);
/// What would give way.
pub const VIOLET: Color32 = Color32::from_rgb(0x8a, 0x3f, 0xd6);
pub const AXES: [Color32; 3] = [RED, GREEN, BLUE];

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
    PANEL.lerp_to_gamma(color, 0.12)
}

/// A colour for what is outside the current feature.
pub fn dimmed(color: Color32) -> Color32 {
    color.lerp_to_gamma(CANVAS, 0.4)
}

pub fn color_of(freedom: Freedom) -> Color32 {
    match freedom {
        Freedom::Movable => BLUE,
        Freedom::Determined => GREEN,
        Freedom::InConflict => RED,
    }
}

/// The frame of whatever floats over the view.
pub fn card() -> Frame {
    let shadow = Shadow { offset: [0, 2], blur: 10, spread: 0, color: Color32::from_black_alpha(28) };
    Frame::new().fill(PANEL).stroke((1.0, RULE)).corner_radius(RADIUS).inner_margin(10).shadow(shadow)
}

pub fn apply(context: &Context) {
    let mut fonts = FontDefinitions::default();
    egui_phosphor::add_to_fonts(&mut fonts, egui_phosphor::Variant::Regular);
    context.set_fonts(fonts);
    context.set_theme(Theme::Light);
    context.global_style_mut(|style| {
        let heading = FontId::proportional(17.0);
        style.text_styles.extend([(TextStyle::Body, TEXT), (TextStyle::Button, TEXT)]);
        style.text_styles.extend([(TextStyle::Small, SMALL), (TextStyle::Heading, heading)]);
        (style.spacing.item_spacing, style.spacing.button_padding) = (vec2(6.0, 5.0), vec2(7.0, 3.0));
        style.interaction.selectable_labels = false;
        // Whatever moves by itself keeps the processor busy.
        (style.animation_time, style.visuals.text_cursor.blink) = (0.0, false);
        style.scroll_animation = egui::style::ScrollAnimation::none();

        let visuals = &mut style.visuals;
        (visuals.panel_fill, visuals.window_fill, visuals.window_stroke) = (PANEL, PANEL, card().stroke);
        (visuals.window_shadow, visuals.popup_shadow) = (card().shadow, card().shadow);
        (visuals.selection.bg_fill, visuals.selection.stroke) =
            (PANEL.lerp_to_gamma(BLUE, 0.2), Stroke::new(1.0, BLUE));
        // The screen blends in linear light, which thins dark text.
        visuals.text_options.color_transfer_function = egui::epaint::FontColorTransferFunction::Gamma(0.55);
        visuals.weak_text_color = Some(MUTED);
        let widgets = &mut visuals.widgets;
        widgets.noninteractive.bg_stroke.color = RULE;
        for (look, fill) in [
            (&mut widgets.noninteractive, PANEL),
            (&mut widgets.inactive, CANVAS),
            (&mut widgets.hovered, wash(BLUE)),
            (&mut widgets.active, RULE),
            (&mut widgets.open, RULE),
        ] {
            (look.weak_bg_fill, look.fg_stroke.color, look.corner_radius) = (fill, INK, RADIUS.into());
        }
        widgets.hovered.bg_stroke.color = RULE;
    });
}
