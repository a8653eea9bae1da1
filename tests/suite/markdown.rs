//! The code blocks of the docs.

pub struct Block {
    /// The words after the opening fence.
    pub info: Vec<String>,
    pub code: String,
    /// The heading above it.
    pub section: String,
}

pub fn page(name: &str) -> String {
    std::fs::read_to_string(format!("{}/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

pub fn blocks(name: &str) -> Vec<Block> {
    let page = page(name);
    let (mut blocks, mut section, mut lines) = (Vec::new(), "", page.lines());
    while let Some(line) = lines.next() {
        if let Some(info) = line.strip_prefix("```") {
            blocks.push(Block {
                info: info.split_whitespace().map(String::from).collect(),
                code: lines
                    .by_ref()
                    .take_while(|line| *line != "```")
                    .map(|line| format!("{line}\n"))
                    .collect(),
                section: section.to_owned(),
            });
        } else if line.starts_with('#') {
            section = line.trim_start_matches(['#', ' ']);
        }
    }
    blocks
}
