//! The code blocks of the docs and of `tests/layout/`.

#[derive(Clone)]
pub struct Block {
    /// The words after the opening fence.
    pub info: Vec<String>,
    pub code: String,
    /// The heading above it.
    pub section: String,
    /// The line of the opening fence, counted from 1.
    pub line: usize,
}

pub fn page(name: &str) -> String {
    std::fs::read_to_string(format!("{}/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

pub fn blocks(name: &str) -> Vec<Block> {
    let page = page(name);
    let (mut blocks, mut section, mut lines) = (Vec::new(), "", page.lines().zip(1..));
    while let Some((line, number)) = lines.next() {
        if let Some(info) = line.strip_prefix("```") {
            blocks.push(Block {
                info: info.split_whitespace().map(String::from).collect(),
                code: lines
                    .by_ref()
                    .take_while(|(line, _)| *line != "```")
                    .map(|(line, _)| format!("{line}\n"))
                    .collect(),
                section: section.to_owned(),
                line: number,
            });
        } else if line.starts_with('#') {
            section = line.trim_start_matches(['#', ' ']);
        }
    }
    blocks
}
