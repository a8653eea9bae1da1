//! The JSON schema of `formatter.toml`, with which editors complete and check it.

use serde_json::{Value, json};

use super::parse::Config;
use super::settings::{ABOUT_LINT, Accepts, Setting};
use crate::keys::Values;
use crate::lint::{LintSettings, Rule};
use crate::named_enum::NamedEnum;

pub fn to_json_schema() -> String {
    let mut schema = table("The settings of plfmt.", Setting::at_top(&Config::default()));
    schema["$schema"] = json!("http://json-schema.org/draft-07/schema#");
    schema["title"] = json!("formatter.toml");
    schema["properties"]["lint"] = table(ABOUT_LINT, Setting::of_lint(&LintSettings::default()));
    format!("{schema:#}\n")
}

fn table(about: &str, settings: Vec<Setting>) -> Value {
    let properties: Value = settings.into_iter().map(|key| (key.name, property(key))).collect();
    json!({
        "description": about,
        "type": "object",
        "properties": properties,
        "additionalProperties": false,
    })
}

fn property(setting: Setting) -> Value {
    let mut property = match setting.accepts {
        Accepts::One(Values::Numbers(range)) if *range.end() == usize::MAX => {
            json!({ "type": "integer", "minimum": range.start() })
        }
        Accepts::One(Values::Numbers(range)) => {
            json!({ "type": "integer", "minimum": range.start(), "maximum": range.end() })
        }
        Accepts::One(Values::Names { names, meanings }) => {
            json!({ "type": "string", "enum": names, "enumDescriptions": meanings })
        }
        Accepts::Text => json!({ "type": "string" }),
        Accepts::Strings => json!({ "type": "array", "items": { "type": "string" } }),
        Accepts::Rules => {
            let names = [&["all"], Rule::NAMES].concat();
            let meanings = [&["Every rule."], Rule::MEANINGS].concat();
            let items = json!({ "type": "string", "enum": names, "enumDescriptions": meanings });
            json!({ "type": "array", "items": items })
        }
    };
    property["description"] = json!(setting.about);
    property["default"] = setting.value;
    property
}
