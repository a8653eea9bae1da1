//! `required_version`, with which a team holds its editors and its CI to one release.

use semver::{Version, VersionReq};

pub const KEY: &str = "required_version";

/// The requirement that every release meets.
pub const ANY: &str = "*";

/// Succeeds if this release meets `requirement`. The error is a sentence for the user.
pub fn check(requirement: &str) -> Result<(), String> {
    let ours = env!("CARGO_PKG_VERSION");
    match is_met(requirement, ours) {
        Some(true) => Ok(()),
        Some(false) => Err(format!(
            "this project needs plfmt {requirement}, but this is {ours}; \
             install that version, or change `{KEY}`"
        )),
        None => Err(malformed()),
    }
}

pub fn malformed() -> String {
    format!("`{KEY}` must be a version or a range in quotes, like \"0.5.0\" or \">=0.5, <0.7\"")
}

fn is_met(requirement: &str, version: &str) -> Option<bool> {
    // To Cargo a bare `0.4.0` also means `0.4.1`, but a team that writes it means that release.
    // Python's `==0.4.0` and a tag's `v0.4.0` say the same.
    let requirement = requirement.trim();
    let bare = requirement.trim_start_matches(['=', ' ', 'v']);
    let is_exact = bare.starts_with(|first: char| first.is_ascii_digit());
    let requirement = if is_exact { format!("={bare}") } else { requirement.to_owned() };
    Some(VersionReq::parse(&requirement).ok()?.matches(&Version::parse(version).ok()?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bare_version_is_exact_and_a_range_is_a_range() {
        for met in ["0.4.1", "==0.4.1", "v0.4.1", "0.4", "0.4.*", ">=0.4, <0.6", "^0.4.0", ANY] {
            assert_eq!(is_met(met, "0.4.1"), Some(true), "{met}");
        }
        for unmet in ["0.4.0", "= 0.4.2", "0.5", ">=0.5"] {
            assert_eq!(is_met(unmet, "0.4.1"), Some(false), "{unmet}");
        }
        for malformed in ["", "latest", "0.4.1.1"] {
            assert_eq!(is_met(malformed, "0.4.1"), None, "{malformed}");
        }
    }
}
