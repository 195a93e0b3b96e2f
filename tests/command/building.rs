use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use crate::harness::*;

const GEAR: &str = "-m 2 -z 20 -b 10";

#[test]
fn flags_and_a_file_give_the_same_bytes_every_time() {
    let folder = Folder::with(
        "[gear.cone]\nmodule = 3\nteeth = 24\nface_width = 15\nhelix_angle = -15\ncone_angle = 15\npressure_angle = { left = 26 }\nbore = 10\nkeyway = true",
    );
    let formats = "--format step,stl,dxf,svg --dxf-version r2000";
    let listed = folder.run(&format!("build d.toml {formats}")).ok().out;
    folder.run(&format!("build -m 3 -z 24 -b 15 --helix-angle -15 --cone-angle 15 --pressure-angle left=26 --bore 10 --keyway --name cone -o again {formats}")).ok();
    assert_eq!(
        folder.list("out"),
        ["cone.dxf", "cone.step", "cone.stl", "cone.svg"]
    );
    assert_eq!(listed.lines().count(), 4);
    for name in folder.list("out") {
        assert!(
            folder.bytes(&format!("out/{name}")) == folder.bytes(&format!("again/{name}")),
            "{name}"
        );
    }
}

#[test]
fn step_is_ap214_with_analytic_faces_and_one_face_for_each_curve() {
    let folder = Folder::new();
    folder
        .run(&format!("build {GEAR} --bore 8 --name it's-ş"))
        .ok();
    let step = folder.text("out/it's-ş.step");
    let count = |record: &str| step.matches(&format!("={record}(")).count();
    assert!(
        step.is_ascii()
            && step.contains("AUTOMOTIVE_DESIGN")
            && step.contains(r"PRODUCT('it''s-\X2\015F\X0\'")
    );
    assert_eq!(
        [
            "ADVANCED_FACE",
            "FACE_OUTER_BOUND",
            "FACE_BOUND",
            "FACE_SURFACE"
        ]
        .map(count),
        [124, 124, 2, 0]
    );
    assert_eq!(
        [
            "B_SPLINE_SURFACE_WITH_KNOTS",
            "CYLINDRICAL_SURFACE",
            "PLANE"
        ]
        .map(count),
        [80, 42, 2]
    );
}

#[test]
fn a_beveloid_is_split_only_on_the_flank_where_undercut_starts() {
    let folder = Folder::new();
    folder
        .run("build -m 3 -z 24 -b 15 --helix-angle 15 --cone-angle 15")
        .ok();
    let step = folder.text("out/gear.step");
    assert_eq!(
        ["B_SPLINE_SURFACE_WITH_KNOTS", "CONICAL_SURFACE"]
            .map(|record| step.matches(record).count()),
        [6 * 24, 2 * 24]
    );
}

#[test]
fn sections_are_named_by_height_and_must_hit_the_part() {
    let folder = Folder::new();
    folder.run(&format!(
        "build {GEAR} --hub diameter=20,length=5 --format dxf --section 0 --section 2.5 --section 12"
    ))
    .ok();
    assert_eq!(
        folder.list("out"),
        ["gear-z0.dxf", "gear-z12.dxf", "gear-z2.5.dxf", "gear.dxf"]
    );
    assert!(
        folder.text("out/gear-z12.dxf").contains("HUB")
            && !folder.text("out/gear-z12.dxf").contains("POLYLINE")
    );
    folder
        .run(&format!("build {GEAR} --section 11 -o none/at/all"))
        .refused(&["z = 11", "0 to 10"]);
    assert!(!folder.path("none").exists());
}

#[test]
fn an_option_that_would_do_nothing_is_refused() {
    let folder = Folder::with("gear.g = { module = 2, teeth = 20, face_width = 10 }");
    for option in [
        "--kerf 0.1",
        "--section 1",
        "--dxf-version r2000",
        "--step-tolerance 0.01",
        "--dxf-tolerance 0.01",
    ] {
        folder
            .run(&format!("build d.toml --format stl {option}"))
            .refused(&[option.split(' ').next().unwrap()]);
    }
    folder.run("build d.toml --teeth 30").refused(&["--teeth"]);
    folder
        .run("build d.toml --mesh-tolerance nan")
        .refused(&["--mesh-tolerance"]);
    folder
        .run(&format!("build {GEAR} --watch"))
        .refused(&["DESIGN"]);
    assert!(folder.list("out").is_empty());
}

#[test]
fn strict_stops_on_a_warning() {
    let folder = Folder::new();
    let lenient = folder.run("check -m 2 -z 10 -b 10").ok();
    assert!(lenient.err.contains("warning[undercut]") && lenient.out.contains("Tip diameter"));
    assert_eq!(
        ["check", "build", "report", "stress"].map(|command| folder
            .run(&format!("{command} -m 2 -z 10 -b 10 --strict"))
            .status),
        [3; 4]
    );
    assert!(folder.list(".").is_empty());
}

#[test]
fn a_failed_write_leaves_earlier_files_whole() {
    let folder = Folder::new().file("plain", "");
    assert_eq!(folder.run(&format!("build {GEAR} -o plain/out")).status, 1);
    folder.run(&format!("build {GEAR} --format step,dxf")).ok();
    let before = folder.bytes("out/gear.step");
    std::fs::create_dir(folder.path("out/gear.stl")).unwrap();
    let failed = folder.run("build -m 3 -z 30 -b 10");
    assert!(failed.status == 1 && failed.err.contains("gear.stl"));
    assert_eq!(folder.list("out"), ["gear.dxf", "gear.step", "gear.stl"]);
    assert!(folder.bytes("out/gear.step") == before);
}

#[cfg(unix)]
#[test]
fn a_full_disk_is_a_clean_failure() {
    let folder = Folder::new();
    folder.run(&format!("build {GEAR}")).ok();
    let before = folder.bytes("out/gear.step");
    // A limit on file size makes writes fail part of the way through, as a full disk does.
    let script = format!("trap '' XFSZ; ulimit -f 40; exec \"$0\" build {GEAR} --bore 5");
    let done = std::process::Command::new("sh")
        .args(["-c", &script, GEARCUT])
        .current_dir(folder.path(""))
        .output()
        .unwrap();
    assert_eq!(done.status.code(), Some(1));
    assert_eq!(folder.list("out"), ["gear.dxf", "gear.step", "gear.stl"]);
    assert!(folder.bytes("out/gear.step") == before);
}

#[test]
fn a_closed_pipe_is_a_quiet_failure() {
    for words in [
        &format!("check {GEAR}"),
        &format!("check {GEAR} --json"),
        &format!("check {GEAR} --csv"),
        "completions bash",
    ] {
        let (reader, mut writer) = std::io::pipe().unwrap();
        drop(reader);
        // Another test's child holds the pipe open until it has started.
        while writer.write_all(b" ").is_ok() {}
        let done = Folder::new()
            .command(words)
            .stdout(writer)
            .output()
            .unwrap();
        assert_eq!(
            (done.status.code(), done.stderr),
            (Some(1), Vec::new()),
            "{words}"
        );
    }
}

#[test]
fn completions_know_the_gear_flags() {
    assert!(
        Folder::new()
            .run("completions zsh")
            .ok()
            .out
            .contains("--helix-angle")
    );
}

#[test]
fn watch_survives_a_broken_file_and_a_save_by_renaming() {
    let design =
        |name: &str| format!("gear.{name} = {{ module = 2, teeth = 20, face_width = 10 }}");
    let folder = Folder::with(&design("first"));
    let mut child = folder
        .command("build d.toml --format dxf --watch")
        .stdout(Stdio::null())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(child.stderr.take().unwrap())
        .lines()
        .map(Result::unwrap);
    let mut round = || {
        lines
            .by_ref()
            .take_while(|line| !line.starts_with("watching"))
            .collect::<String>()
    };
    let first = round();
    let folder = folder.file("d.toml", "gear.second = {");
    let broken = round();
    let folder = folder.file("saved.tmp", design("third"));
    std::fs::rename(folder.path("saved.tmp"), folder.path("d.toml")).unwrap();
    let third = round();
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(first.is_empty() && broken.contains("not valid TOML") && third.is_empty());
    assert_eq!(folder.list("out"), ["first.dxf", "third.dxf"]);
}
