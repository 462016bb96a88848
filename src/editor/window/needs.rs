//! Looks for what a window needs, because the libraries that open one panic if it is missing.

/// Says what is missing. What it returns has to be kept while the window is open.
pub fn check() -> Result<impl Sized, String> {
    #[cfg(target_os = "linux")]
    let display = linux::display()?;
    #[cfg(not(target_os = "linux"))]
    let display = ();
    graphics_driver()?;
    Ok(display)
}

fn graphics_driver() -> Result<(), String> {
    let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    let remedy = if cfg!(target_os = "linux") {
        "; install libvulkan1 and a Vulkan driver such as mesa-vulkan-drivers"
    } else {
        ""
    };
    let adapter = bevy::tasks::block_on(instance.request_adapter(&wgpu::RequestAdapterOptions::default()));
    adapter.map(drop).map_err(|_| format!("there is no graphics driver{remedy}"))
}

#[cfg(target_os = "linux")]
mod linux {
    use std::os::unix::net::UnixStream;
    use std::path::Path;

    use x11rb::rust_connection::RustConnection;

    /// Chooses as winit does. An X server may reset when its last client leaves, so the connection is handed on.
    pub fn display() -> Result<Option<RustConnection>, String> {
        let variable = |name| std::env::var(name).ok().filter(|value| !value.is_empty());
        let keyboard = ("libxkbcommon", xkbcommon_dl::xkbcommon_option().is_some());
        let wayland = variable("WAYLAND_DISPLAY");
        if wayland.is_some() || variable("WAYLAND_SOCKET").is_some() {
            if let Some(name) = wayland {
                let socket = Path::new(&variable("XDG_RUNTIME_DIR").unwrap_or_default()).join(&name);
                UnixStream::connect(socket)
                    .map_err(|_| format!("no Wayland display answers at WAYLAND_DISPLAY={name}"))?;
            }
            return libraries(&[keyboard, ("libwayland-client", wayland_sys::client::is_lib_available())])
                .map(|()| None);
        }
        let name = variable("DISPLAY").ok_or("there is no display, as neither DISPLAY nor WAYLAND_DISPLAY is set")?;
        let (connection, _) =
            RustConnection::connect(None).map_err(|error| format!("no display answers at DISPLAY={name} ({error})"))?;
        libraries(&[
            keyboard,
            ("libxkbcommon-x11", xkbcommon_dl::x11::xkbcommon_x11_option().is_some()),
            ("libX11", x11_dl::xlib::Xlib::open().is_ok()),
            ("libX11-xcb", x11_dl::xlib_xcb::Xlib_xcb::open().is_ok()),
            ("libXcursor", x11_dl::xcursor::Xcursor::open().is_ok()),
            ("libXi", x11_dl::xinput2::XInput2::open().is_ok()),
        ])?;
        Ok(Some(connection))
    }

    fn libraries(found: &[(&str, bool)]) -> Result<(), String> {
        let missing: Vec<&str> = found.iter().filter(|(_, is_there)| !is_there).map(|&(name, _)| name).collect();
        if missing.is_empty() {
            Ok(())
        } else {
            Err(format!("these libraries are not installed: {}", missing.join(", ")))
        }
    }
}
