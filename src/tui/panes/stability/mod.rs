//! The Stability pane: which view is up, where the cursor stands, and the work behind them.

mod draw;
mod grid;
mod view;
mod words;
mod work;

use crate::machine::{GuideKey, Key, Saw};
use crate::report::stability::{Figure, SpeedAxis};
use crate::study::stability::{BestSpeed, Branch, Point, Sweep};
use crate::tui::bindings::{Reach, StabilityAction, Way};
use crate::tui::worker::{Waker, Worker};
use crate::tui::workspace::Workspace;
use crate::units::UnitSystem;
use grid::{Cursor, Grid};
use view::{Overlay, View};
use work::{Judged, SpeedRange, Survey, SweepQuestion, Trend};

/// Zooming stops at this share of the highest speed in view, which is finer than any drive holds.
const NARROWEST: f64 = 0.02;
/// A value that is set keeps four figures, so one this close is the one in use.
const SAME: f64 = 5e-4;

pub(in crate::tui) struct StabilityPane {
    view: View,
    range: SpeedRange,
    axis: SpeedAxis,
    overlay: Option<Overlay>,
    against: Option<Key>,
    speed_cursor: Cursor,
    key_cursor: Cursor,
    /// What Up and Down have chosen in each view.
    wave: Option<Branch>,
    figure: usize,
    rank: usize,
    /// The saw last swept, with the speeds that it got and the bounds of zooming.
    swept: Option<(Saw, Grid, (f64, f64))>,
    /// The chart is swept again after a trial is noted. Meanwhile the cursor keeps its speeds, for the next note.
    noted_on: Option<Grid>,
    judgement: Worker<(Saw, Option<Saw>, UnitSystem), Judged>,
    survey: Worker<SweepQuestion, Survey>,
    underlay: Worker<(Saw, Grid), Sweep>,
    trend: Worker<(Saw, Key, UnitSystem), Trend>,
}

impl StabilityPane {
    pub(in crate::tui) fn new(wake: &Waker) -> Self {
        Self {
            view: View::Campbell,
            range: SpeedRange::Working,
            axis: SpeedAxis::Speed,
            overlay: None,
            against: None,
            speed_cursor: Cursor::default(),
            key_cursor: Cursor::default(),
            wave: None,
            figure: 0,
            rank: 0,
            swept: None,
            noted_on: None,
            judgement: Worker::new(wake),
            survey: Worker::new(wake),
            underlay: Worker::new(wake),
            trend: Worker::new(wake),
        }
    }

    /// Asks for what the view needs, and takes in what has come.
    pub(in crate::tui) fn refresh(&mut self, workspace: &Workspace, columns: u16, shows_details: bool) {
        let saw = workspace.saw();
        self.judgement.ask((saw.clone(), workspace.saved_saw().cloned(), workspace.units), work::judge);
        if self.view == View::Against {
            self.trend.ask((saw.clone(), self.key(saw), workspace.units), work::trend);
        } else {
            self.trend.clear();
        }
        let question = SweepQuestion {
            saw: if shows_details || self.view.shows_advice() { saw.clone() } else { self.saw_to_sweep(saw) },
            range: self.range,
            columns: columns.into(),
            units: workspace.units,
        };
        self.survey.ask(question.clone(), work::survey);
        if let Some(survey) = self.survey.answer() {
            self.swept = Some((question.saw, survey.grid, survey.bounds));
            self.noted_on = None;
        }
        let under = self.overlay.and_then(|overlay| overlay.saw(workspace));
        self.overlay = self.overlay.filter(|_| under.is_some());
        match under.zip(self.survey.answer()) {
            Some((saw, survey)) => self.underlay.ask((saw, survey.grid), work::overlay),
            None => self.underlay.clear(),
        }
        self.settle_cursors(saw);
    }

    /// A sweep's curves hold for any running speed within it, so a change of speed alone keeps the chart still. Its
    /// advice does not hold.
    fn saw_to_sweep(&self, saw: &Saw) -> Saw {
        let serves = |(swept, grid, _): &&(Saw, Grid, _)| {
            grid.holds(saw.speed) && *swept == Saw { assumed: swept.assumed.clone(), ..saw.at_speed(swept.speed) }
        };
        self.swept.as_ref().filter(serves).map_or(saw, |swept| &swept.0).clone()
    }

    fn speed_grid(&self) -> Option<Grid> {
        self.survey.answer().map(|survey| survey.grid).or(self.noted_on)
    }

    fn settle_cursors(&mut self, saw: &Saw) {
        if let Some(grid) = self.speed_grid() {
            self.speed_cursor.settle(grid, saw.speed);
        }
        if let Some((trend, in_use)) =
            self.trend.answer().filter(|_| !self.trend.is_busy()).zip(saw.value(self.key(saw)))
        {
            self.key_cursor.settle(trend.grid, in_use);
        }
    }

    /// Stops unfinished work, when another pane is up.
    pub(in crate::tui) fn rest(&mut self) {
        self.judgement.rest();
        self.survey.rest();
        self.underlay.rest();
        self.trend.rest();
    }

    pub(in crate::tui) fn awaits_answer(&self) -> bool {
        self.judgement.is_blank() || self.survey.is_blank() || self.trend.is_blank()
    }

    fn is_busy(&self) -> bool {
        self.judgement.is_busy() || self.survey.is_busy() || self.underlay.is_busy() || self.trend.is_busy()
    }

    pub(in crate::tui) fn allows(&self, action: StabilityAction, workspace: &Workspace) -> bool {
        use StabilityAction as A;
        let has_axis = self.view.is_against_speed();
        let has_lobes = View::of(workspace.saw().kind()).contains(&View::Lobes);
        match action {
            A::Cursor(_) => !matches!(self.view, View::Plan | View::Best),
            A::TakeCursor => self.under_cursor(workspace.saw()).is_some(),
            A::Zoom => has_axis && self.swept.is_some(),
            A::Range | A::Axis => has_axis,
            A::WithoutGuides => has_axis && workspace.saw().disc().is_some_and(|disc| !disc.guides.is_empty()),
            A::Saved => has_axis && workspace.saved_saw().is_some(),
            A::BestSpeeds | A::EvenTeeth => has_lobes,
            A::Choose => {
                matches!(self.view, View::Campbell | View::Plan | View::Against)
                    || self.best_speeds().len() > 1 && self.view == View::Best
            }

            // Without a chart, a cursor that has been moved stands on no known speed.
            A::Trial if self.speed_grid().is_none() && self.speed_cursor.has_moved() => false,
            A::Trial => has_lobes && has_axis && self.speed_in_view(workspace.saw()) > 0.0,
            A::FitTrials => workspace.saw().own_trials().next().is_some(),
            A::Tune | A::TapTest | A::StepSpeed | A::View | A::Against | A::Edit | A::Details | A::WriteChart => true,
        }
    }

    /// The key bar's word for an action, where the pane's state changes it.
    pub(in crate::tui) fn label(&self, action: StabilityAction) -> Option<&'static str> {
        Some(match (action, self.view) {
            (StabilityAction::Choose, View::Against) => "figure",
            (StabilityAction::Choose, View::Best) => "rank",
            (StabilityAction::BestSpeeds, View::Best) => "lobes",
            (StabilityAction::TakeCursor, View::Against) => "set value",
            (StabilityAction::TakeCursor, _) => "set speed",
            _ => return None,
        })
    }

    /// Acts on the view. What changes the saw or opens a dialog is left to the caller.
    pub(in crate::tui) fn update(&mut self, action: StabilityAction, way: Way, saw: &Saw) {
        use StabilityAction as A;
        match action {
            A::Cursor(reach) if self.view == View::Against => self.key_cursor.step(reach.steps(way)),
            A::Cursor(reach) => self.speed_cursor.step(reach.steps(way)),
            A::TakeCursor => (self.speed_cursor, self.key_cursor) = Default::default(),
            A::View => self.view = way.turn(View::of(saw.kind()), &self.view),
            A::BestSpeeds => self.view = if self.view == View::Best { View::Lobes } else { View::Best },
            A::Range => {
                self.range = if self.range == SpeedRange::Working { SpeedRange::Whole } else { SpeedRange::Working }
            }
            A::Axis => self.axis = way.turn(&[SpeedAxis::Speed, SpeedAxis::ToothFrequency], &self.axis),
            A::Zoom => self.zoom(way, saw),
            A::WithoutGuides => self.toggle(Overlay::Unguided),
            A::Saved => self.toggle(Overlay::Saved),
            A::EvenTeeth => {
                self.toggle(Overlay::EvenTeeth);
                self.view = View::Lobes;
            }
            A::Choose => self.choose(way, saw),
            A::Trial => (self.view, self.noted_on) = (View::Lobes, self.speed_grid()),
            A::StepSpeed | A::Against | A::Edit | A::Details | A::FitTrials | A::TapTest | A::Tune | A::WriteChart => {}
        }
        self.settle_cursors(saw);
    }

    fn toggle(&mut self, overlay: Overlay) {
        self.overlay = (self.overlay != Some(overlay)).then_some(overlay);
    }

    fn zoom(&mut self, way: Way, saw: &Saw) {
        let Some((_, grid, bounds)) = self.swept else { return };
        let range = if let SpeedRange::Zoomed(range) = self.range { range } else { (grid.from, grid.to) };
        let scale = if way == Way::Forward { 0.5 } else { 2.0 };
        let (from, to) = grid::zoomed(range, self.speed_cursor.value(grid, saw.speed), scale, bounds);
        if to - from >= (NARROWEST * to).max(10.0 * saw.kind().slowest_speed()) {
            self.range = SpeedRange::Zoomed((from, to));
        }
    }

    fn choose(&mut self, way: Way, saw: &Saw) {
        let (ranks, figures) = (self.best_speeds().len(), Figure::for_kind(saw.kind()).len());
        match self.view {
            View::Best => self.rank = Reach::One.moved(way, self.rank.min(ranks), ranks),
            View::Against => self.figure = way.turn(&Vec::from_iter(0..figures), &self.figure),
            _ => {
                let next = |point: &Point| Reach::One.moved(way, self.wave(point), point.waves.len());
                self.wave = self.point(saw).and_then(|point| Some(point.waves.get(next(point))?.branch));
            }
        }
    }

    /// The place of the chosen wave. Until one is chosen, the plan shows the one that grows fastest.
    fn wave(&self, point: &Point) -> usize {
        let growth = |place: &usize| point.waves[*place].growth.unwrap_or(f64::MIN);
        let fastest = (0..point.waves.len()).max_by(|a, b| growth(a).total_cmp(&growth(b)));
        let chosen = point.waves.iter().position(|wave| Some(wave.branch) == self.wave);
        chosen.or(fastest.filter(|_| self.view == View::Plan)).unwrap_or(0)
    }

    pub(in crate::tui) fn chart_against(&mut self, key: Key) {
        (self.view, self.against, self.key_cursor) = (View::Against, Some(key), Cursor::default());
    }

    /// The key of the Against view: the one chosen, or the one that such a saw is most often tuned by.
    pub(in crate::tui) fn key(&self, saw: &Saw) -> Key {
        let usual = [Key::Guide(0, GuideKey::Angle), Key::Strain, Key::Collar];
        self.against.into_iter().chain(usual).find(|&key| saw.value(key).is_some()).unwrap_or(Key::Thickness)
    }

    /// What a filer changes to cure chatter, which the form shows beside the everyday values.
    pub(in crate::tui) fn keys_of_interest(saw: &Saw) -> Vec<Key> {
        let always = [Key::Tension, Key::CutStiffness, Key::Mount];
        let Some(disc) = saw.disc() else { return always.into() };
        let mut parts = vec![GuideKey::Radius, GuideKey::Angle, GuideKey::Stiffness];
        // Its pads are all that holds a floating saw.
        if saw.floats() {
            parts.extend([GuideKey::Length, GuideKey::Width, GuideKey::Drag]);
        }
        let of_guides = (0..disc.guides.len()).flat_map(|index| parts.iter().map(move |&part| Key::Guide(index, part)));
        of_guides.chain(always).collect()
    }

    /// The key along the chart's axis.
    pub(in crate::tui) fn key_in_view(&self, saw: &Saw) -> Key {
        if self.view == View::Against { self.key(saw) } else { Key::Speed }
    }

    /// The speed under the cursor, which is the running speed until it is moved.
    pub(in crate::tui) fn speed_in_view(&self, saw: &Saw) -> f64 {
        self.under_cursor(saw).filter(|&(key, _)| key == Key::Speed).map_or(saw.speed, |(_, speed)| speed)
    }

    /// The what-if that the cursor stands on, once it has left the value in use.
    pub(in crate::tui) fn under_cursor(&self, saw: &Saw) -> Option<(Key, f64)> {
        let (key, value) = match self.view {
            View::Plan => return None,
            View::Best => (Key::Speed, self.best_speed()?.speed),
            View::Against => {
                (self.key(saw), self.key_cursor.value(self.trend.answer()?.grid, saw.value(self.key(saw))?))
            }
            _ => (Key::Speed, self.speed_cursor.value(self.speed_grid()?, saw.speed)),
        };
        ((saw.value(key)? - value).abs() > SAME * value.abs()).then_some((key, value))
    }

    fn best_speeds(&self) -> &[BestSpeed] {
        self.survey.answer().map_or(&[], |survey| &survey.sweep.recommended)
    }

    /// The feed that goes with the best speed under the cursor.
    pub(in crate::tui) fn feed_under_cursor(&self) -> Option<f64> {
        self.best_speed().filter(|_| self.view == View::Best).map(|best| best.feed)
    }

    fn best_speed(&self) -> Option<&BestSpeed> {
        self.best_speeds().get(self.rank).or(self.best_speeds().last())
    }

    /// The point that is being read: the cursor's, or else that of the running speed.
    fn point(&self, saw: &Saw) -> Option<&Point> {
        let survey = self.survey.answer().filter(|_| self.view.is_against_speed());
        let at_cursor =
            survey.and_then(|survey| survey.sweep.points.get(self.speed_cursor.place(survey.grid, saw.speed)?));
        at_cursor.or(self.judgement.answer().map(|judged| &judged.judgement.point))
    }
}
