use super::*;

fn write(path: &Path, text: &str) -> Result<(), String> {
    write_atomically(path, |writer| writer.write_all(text.as_bytes())).map_err(|fault| fault.cause)
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap()
}

fn folder_with_old_file() -> (tempfile::TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("shed.ron");
    write(&path, "the old text").unwrap();
    (folder, path)
}

#[test]
fn a_file_is_replaced_and_nothing_else_is_left() {
    let (folder, path) = folder_with_old_file();
    write(&path, "new").unwrap();
    assert_eq!(read(&path), "new");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn failing_halfway_leaves_the_old_file_whole() {
    let (folder, path) = folder_with_old_file();
    let outcome = write_atomically(&path, |writer| {
        writer.write_all(&[b'x'; 100_000])?;
        Err(ErrorKind::StorageFull.into())
    });
    assert_eq!(outcome.unwrap_err().cause, "the disk is full");
    assert_eq!(read(&path), "the old text");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn a_read_only_file_is_refused() {
    let (_folder, path) = folder_with_old_file();
    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    assert_eq!(write(&path, "new").unwrap_err(), "the file is read-only");
    assert_eq!(read(&path), "the old text");
}

#[test]
fn a_folder_is_no_target_and_must_exist() {
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(write(folder.path(), "new").unwrap_err(), "this is a folder, not a file");
    let missing = folder.path().join("plans");
    let cause = write(&missing.join("shed.ron"), "new").unwrap_err();
    assert_eq!(cause, format!("the folder {} does not exist", missing.display()));
}

#[cfg(unix)]
mod unix {
    use std::io::Read;
    use std::os::fd::AsRawFd;
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;

    fn mode(path: &Path) -> u32 {
        fs::metadata(path).unwrap().permissions().mode() & 0o777
    }

    fn stream_path(stream: &impl AsRawFd) -> PathBuf {
        format!("/dev/fd/{}", stream.as_raw_fd()).into()
    }

    #[test]
    fn permissions_are_ordinary_at_first_and_then_kept() {
        let (folder, path) = folder_with_old_file();
        let ordinary = folder.path().join("ordinary");
        fs::write(&ordinary, "").unwrap();
        assert_eq!(mode(&path), mode(&ordinary));
        fs::set_permissions(&path, PermissionsExt::from_mode(0o660)).unwrap();
        write(&path, "new").unwrap();
        assert_eq!(mode(&path), 0o660);
    }

    #[test]
    fn a_link_is_followed_even_to_a_new_file() {
        let (folder, _) = folder_with_old_file();
        for (link, target) in [("to_old", "shed.ron"), ("to_new", "barn.ron")] {
            let link = folder.path().join(link);
            symlink(target, &link).unwrap();
            write(&link, "new").unwrap();
            assert!(link.is_symlink());
            assert_eq!(read(&folder.path().join(target)), "new");
        }
    }

    #[test]
    fn a_circle_of_links_is_refused() {
        let folder = tempfile::tempdir().unwrap();
        let link = folder.path().join("round");
        symlink("round", &link).unwrap();
        assert_eq!(write(&link, "new").unwrap_err(), "its links go round in a circle");
    }

    #[test]
    fn a_pipe_is_written_through() {
        let (mut reader, writer) = io::pipe().unwrap();
        write(&stream_path(&writer), "new").unwrap();
        let mut received = [0; 3];
        reader.read_exact(&mut received).unwrap();
        assert_eq!(&received, b"new");
    }

    #[test]
    fn output_redirected_to_a_file_is_continued() {
        let (_folder, path) = folder_with_old_file();
        let redirected = OpenOptions::new().append(true).open(&path).unwrap();
        write(&stream_path(&redirected), ", and more").unwrap();
        assert_eq!(read(&path), "the old text, and more");
    }
}
