//! Packs the editor and its WebAssembly into one page. It runs in the repository's root.

use std::error::Error;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::Compression;
use flate2::write::GzEncoder;
use serde_json::{Value, json};
use wasm_bindgen_cli_support::Bindgen;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const PAGE: &str = "bindings/web/page";
const VIEWER: &str = "src/report/assets";
const LARGEST: usize = 5_000_000;

fn main() -> Result<()> {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [module, target] = &paths[..] else {
        return Err("usage: gearcut-bundle MODULE.wasm PAGE.html".into());
    };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(module).no_modules(true)?;
    bindgen.remove_name_section(true);
    let mut bound = bindgen.generate_output()?;
    let worker =
        bound.js().to_owned() + &joined(VIEWER, &["model.js"])? + &joined(PAGE, &["worker.js"])?;
    let data = json!({
        "engine": packed(&bound.wasm_mut().emit_wasm())?,
        "worker": worker,
        "examples": examples()?,
    });
    let scripts = [
        "dom.js",
        "engine.js",
        "form.js",
        "results.js",
        "stage.js",
        "files.js",
        "editor.js",
    ];
    let script =
        joined(VIEWER, &["model.js", "raster.js", "viewer.js"])? + &joined(PAGE, &scripts)?;
    // The data come last, since they may hold anything. Without a "<" they cannot end their element.
    let page = joined(PAGE, &["index.html"])?
        .replace("@@version@@", env!("CARGO_PKG_VERSION"))
        .replace("@@style@@", &joined(PAGE, &["editor.css"])?)
        .replace("@@script@@", &script)
        .replace("@@data@@", &data.to_string().replace('<', "\\u003c"));
    if page.len() >= LARGEST {
        return Err(format!("the page has {} bytes; the limit is {LARGEST}", page.len()).into());
    }
    fs::create_dir_all(target.parent().unwrap_or(Path::new(".")))?;
    fs::write(target, &page)?;
    println!("{} ({} kB)", target.display(), page.len() / 1000);
    Ok(())
}

fn joined(folder: &str, files: &[&str]) -> Result<String> {
    let read = |file| {
        fs::read_to_string(Path::new(folder).join(file))
            .map_err(|cause| format!("{folder}/{file}: {cause}").into())
    };
    files.iter().map(read).collect()
}

/// As gzip in Base64, which a browser unpacks by itself.
fn packed(module: &[u8]) -> Result<String> {
    let mut gzip = GzEncoder::new(Vec::new(), Compression::default());
    gzip.write_all(module)?;
    Ok(BASE64_STANDARD.encode(gzip.finish()?))
}

fn examples() -> Result<Vec<Value>> {
    let entries = fs::read_dir("examples")?.map(|entry| Ok(entry?.path()));
    let mut paths = entries.collect::<Result<Vec<PathBuf>>>()?;
    paths.retain(|path| path.extension().is_some_and(|ending| ending == "toml"));
    paths.sort();
    let example = |path: &PathBuf| {
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        Ok(
            json!({ "name": name, "title": format!("{name}.toml"), "text": fs::read_to_string(path)? }),
        )
    };
    paths.iter().map(example).collect()
}
