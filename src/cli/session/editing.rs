//! Carries out the edit flags.

use maquette::model::{Command, Current, Error, FeatureId, Id, Model};

use super::*;

impl Session {
    pub(super) fn edit(&mut self, edit: Edit, watch: &mut impl FnMut(&Model, String)) -> Result<(), Error> {
        let model = &mut self.model;
        match edit {
            Edit::Set(name, text) => {
                let id = model.find_parameter(&name)?;
                let (from, to) = (model.parameter(id).value, model.evaluate(id, &text.as_str().into())?);
                self.set.push(model.path(id).to_owned());
                self.in_steps(|share| Command::Slide(id, if share == 1.0 { to } else { from + (to - from) * share }))?;
                watch(&self.model, format!("Setting {name}"));
                self.model.apply(Command::Release)
            }
            Edit::Drag(name, place) => {
                let thing = model.find_thing(&name)?;
                let length = |text: String| model.evaluate_in(FeatureId::ROOT, &text.into(), Quantity::Length);
                let place: Vec<f64> = place.into_iter().map(length).collect::<Result<_, _>>()?;
                let sketch = model.net().sketch_of(thing).and_then(|plane| model.net().frame(plane));
                let to = match (&place[..], sketch) {
                    (&[x, y, z], _) => Point3::new(x, y, z),
                    (&[x, y], Some(frame)) => frame.to_world(Point3::new(x, y, 0.0)),
                    _ => return Err(Error::Invalid(format!("{name} is in no sketch, so it is dragged to X,Y,Z"))),
                };
                model.apply(Command::Grab(vec![thing], to))?;
                let from = model.grip().unwrap_or(to);
                self.in_steps(|share| Command::Pull(if share == 1.0 { to } else { from + (to - from) * share }))?;
                self.shortfalls.extend(self.model.held_back().map(|(reason, _)| reason));
                watch(&self.model, format!("Dragging {name}"));
                self.model.apply(Command::Release)
            }
            Edit::Fix(name, is_fixed) => model.apply(Command::Fix(model.find(&name)?, is_fixed)),
            Edit::Switch(name, is_on) => match model.find(&name)? {
                Id::Constraint(id) => model.apply(Command::Switch(id, is_on)),
                _ => Err(Error::Invalid(format!("{name} is not a constraint"))),
            },
            Edit::Current(name) => match model.find(&name)? {
                Id::Feature(id) => model.apply(Command::MakeCurrent(Current::Feature(id))),
                Id::Param(id) => model.apply(Command::MakeCurrent(Current::Parameter(id))),
                _ => Err(Error::Invalid(format!("{name} is neither a feature nor a parameter"))),
            },
            Edit::Mode(name) => model.apply(Command::UseMode((!name.is_empty()).then(|| name.into()))),
            Edit::DragMode(mode) => model.apply(Command::DragAs(mode)),
            Edit::Steps(count) => {
                self.steps = count;
                Ok(())
            }
            Edit::Trace(name) => {
                let thing = model.find_thing(&name)?;
                model
                    .net()
                    .position(thing)
                    .ok_or_else(|| Error::Invalid(format!("{name} is not a point, so it has no trace")))?;
                let path = model.name_of(thing);
                if self.traces.iter().all(|trace| trace.0 != path) {
                    self.traces.push((path, Vec::new()));
                }
                Ok(())
            }
        }
    }

    /// Moves a gesture along and records the traces. If a step is refused, all steps are taken back.
    fn in_steps(&mut self, command: impl Fn(f64) -> Command) -> Result<(), Error> {
        let lengths = Vec::from_iter(self.traces.iter().map(|(_, path)| path.len()));
        let mut traced: Option<(_, Vec<_>)> = None;
        for step in 1..=self.steps {
            if let Err(error) = self.model.apply(command(step as f64 / self.steps as f64)) {
                self.traces.iter_mut().zip(lengths).for_each(|((_, path), length)| path.truncate(length));
                return self.model.apply(Command::Cancel).and(Err(error));
            }
            // A point in an instance may come and go.
            let (model, state) = (&self.model, (self.model.layout(), self.model.growth()));
            traced.take_if(|(found_in, _)| *found_in != state);
            let find = || (state, self.traces.iter().map(|(name, _)| model.find_thing(name).ok()).collect());
            let (_, things) = traced.get_or_insert_with(find);
            for ((_, path), thing) in self.traces.iter_mut().zip(things) {
                path.extend(thing.and_then(|thing| coordinates(model, thing)));
            }
        }
        Ok(())
    }
}
