//! Where on disk a buffer is, which decides its settings and its imports.

use std::path::PathBuf;

use serde_json::Value;
use url::Url;

/// The folders that the editor has open.
#[derive(Default)]
pub struct Workspace {
    folders: Vec<PathBuf>,
}

impl Workspace {
    /// Takes the parameters of `initialize`. Older clients send only `rootUri`.
    pub fn new(params: &Value) -> Self {
        let mut folders = folders_in(&params["workspaceFolders"]);
        if folders.is_empty() {
            folders.extend(params["rootUri"].as_str().and_then(file_path));
        }
        Self { folders }
    }

    /// Takes the event of `workspace/didChangeWorkspaceFolders`.
    pub fn change(&mut self, event: &Value) {
        let removed = folders_in(&event["removed"]);
        self.folders.retain(|folder| !removed.contains(folder));
        self.folders.extend(folders_in(&event["added"]));
    }

    /// The path of a buffer. A buffer that is not a file is treated as a file in the first open
    /// folder.
    pub fn path_of(&self, uri: &str) -> PathBuf {
        // VS Code calls a file that has a name but is not yet saved `untitled:/src/new.pl`.
        let named = uri.strip_prefix("untitled:/").map(|path| format!("file:/{path}"));
        file_path(named.as_deref().unwrap_or(uri))
            .unwrap_or_else(|| self.folders.first().cloned().unwrap_or_default().join("untitled"))
    }
}

fn folders_in(list: &Value) -> Vec<PathBuf> {
    let folders = list.as_array().into_iter().flatten();
    folders.filter_map(|folder| file_path(folder["uri"].as_str()?)).collect()
}

fn file_path(uri: &str) -> Option<PathBuf> {
    Url::parse(uri).ok().filter(|url| url.scheme() == "file")?.to_file_path().ok()
}
