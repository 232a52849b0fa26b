//! A model by itself, as a file or as a picture.

use std::collections::HashMap;

use paragodel_logic::conditions::Conditions;
use paragodel_logic::model::WorldId;
use paragodel_logic::{Budget, Logic};
use paragodel_render::escape::terminal;
use paragodel_render::latex::{packages, text};
use paragodel_render::picture::{Figure, dot};
use paragodel_render::tree::Point;

use crate::{Error, Format, Model, Options};

/// How far from the origin a world may be placed, in points. TeX has no length of twice as much.
const FARTHEST: f64 = 8000.0;

impl Model {
    /// The model as a file in text or JSON, or as a picture with the world `marked` set off.
    ///
    /// Text and pictures are in the notation of the options' logic. A picture has its worlds at
    /// [`Options::positions`], and leaves out the edges that [`Options::frames`] imply unless
    /// [`Options::all_edges`] is set.
    pub fn render(
        &self,
        format: Format,
        marked: Option<&str>,
        options: &Options,
    ) -> Result<String, Error> {
        let budget = options.budget();
        let marked = marked.map(|name| self.world(name)).transpose()?;
        let figure = || {
            let frames = options.own_assumptions()?.frames.clone();
            self.figure(marked, &options.logic, &frames, options, &budget)
        };
        Ok(match format {
            Format::Text => self.text_in(&options.logic, &budget)?,
            Format::Json => self.json(&budget)? + "\n",
            Format::Latex => {
                let figure = figure()?;
                let mut out = figure.tikz(&budget)?;
                for sentence in figure.caption() {
                    out += &format!("\n\\noindent {}\n", text(sentence));
                }
                format!("% Needs {}\n{out}", packages(&out))
            }
            Format::Dot => {
                let figure = figure()?;
                dot(Some(&figure), figure.caption(), &budget)?
            }
            Format::Svg => figure()?.svg(&budget)?.to_string(),
        })
    }

    /// The figure of this model in a logic and under frame conditions. Of the options, the
    /// positions and `all_edges` play a part. A position of a world that it lacks is passed over.
    pub(crate) fn figure(
        &self,
        marked: Option<WorldId>,
        logic: &Logic,
        frames: &Conditions,
        options: &Options,
        budget: &Budget,
    ) -> Result<Figure<'_>, Error> {
        let model = self.inner();
        let mut centres = HashMap::new();
        for &(ref name, [x, y]) in &options.positions {
            if !(x.abs() <= FARTHEST && y.abs() <= FARTHEST) {
                return Err(Error::input(format!(
                    "the position of `{}` is not within {FARTHEST} points of the origin",
                    terminal(name)
                )));
            }
            centres.insert(name.as_str(), Point { x, y });
        }
        let centre = |world: WorldId| Some((world, *centres.get(model.name(world))?));
        let positions = model.world_ids().filter_map(centre).collect();
        // No edge is left out of a folded model, whose caption has to name its closure.
        let none = Conditions::default();
        let draws_all = options.all_edges && model.is_plain();
        let frames = if draws_all { &none } else { frames };
        Ok(Figure::new(model, marked, logic, frames, budget)?.placed(positions))
    }
}
