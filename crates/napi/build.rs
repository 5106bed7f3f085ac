const MANIFEST: &str = "../../packages/native/package.json";

/// The addon takes its version from the package that loads it, so a release changes one file.
fn main() -> Result<(), Box<dyn std::error::Error>> {
    napi_build::setup();
    let manifest = std::fs::read_to_string(MANIFEST)?;
    let version = manifest.split_once("\"version\"").and_then(|(_, rest)| rest.split('"').nth(1));
    println!("cargo::rerun-if-changed={MANIFEST}");
    println!("cargo::rustc-env=APCORE_NATIVE_VERSION={}", version.ok_or("package.json has no version")?);
    Ok(())
}
