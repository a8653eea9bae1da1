//! Finds the value that lacks its quotes, in a `formatter.toml` that does not parse.

use toml::Spanned;
use toml::de::{DeTable, DeValue};

/// The value without quotes that is the cause of an error at `offset`, if there is one. `table`
/// is what the parser made of `text` in spite of its errors.
pub fn value_at<'a, 't>(
    table: &'a mut DeTable<'t>,
    text: &str,
    offset: usize,
) -> Option<&'a mut DeValue<'t>> {
    table.iter_mut().find_map(|(_, value)| within(value, text, offset))
}

fn within<'a, 't>(
    value: &'a mut Spanned<DeValue<'t>>,
    text: &str,
    offset: usize,
) -> Option<&'a mut DeValue<'t>> {
    let span = value.span();
    match value.get_mut() {
        DeValue::Table(table) => value_at(table, text, offset),
        DeValue::Array(items) => items.iter_mut().find_map(|item| within(item, text, offset)),
        scalar => {
            // In `>=0.4` the value is `>`, and the error comes after it.
            let is_at_error = (span.start..=span.end).contains(&offset);
            let written = text.get(span).filter(|written| is_at_error && !written.is_empty())?;
            (!written.starts_with(['"', '\'']) && DeValue::parse(written).is_err())
                .then_some(scalar)
        }
    }
}
