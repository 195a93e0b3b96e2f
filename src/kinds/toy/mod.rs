//! A toy kind, `[knob]`, which only the tests have. It shows that this folder and one line in the
//! registry are all that a kind needs, and that a figure is one declaration.

#![expect(
    dead_code,
    reason = "the setters of a kind that is not public have no callers"
)]

use std::sync::Arc;

use crate::advice::Finding;
use crate::base::error::Problem;
use crate::geometry::involute::{Gear, cut};
use crate::keys::{Review, Unit, Units, groups, keys, number};
use crate::model::{
    Builder, CheckEntry, Element, Figures, Kind, KindInfo, Part, Phase, Planner, Section, Survey,
    starters,
};
use crate::spec::{
    Allowances, BodyKeys, Cutouts, Proportions, ShaftConnection, define_spur, review_connection,
};
use crate::tables::{Table, catalogue, figures};

groups! {
    /// A knob with shallow ribs.
    pub struct KnobSpec {
        own: KnobKeys,
        body: BodyKeys,
    }
}

keys! {
    pub struct KnobKeys in [KnobSpec.own] {
        /// The diameter at half the height of the ribs, mm
        diameter: f64 = number(Unit::Length, 5.0, 200.0).required();
        /// The number of ribs
        ribs: u32 = number(Unit::Count, 20.0, 200.0).required();
    }
}

figures! {
    /// The figures of a knob.
    pub struct KnobFigures {
        /// The diameter over the ribs, in mm.
        pub grip_size: f64 = LENGTH.row("Over the ribs").column(OwnParts, 99),
    }
}

impl Kind for KnobSpec {
    const INFO: KindInfo = KindInfo {
        figures: &[catalogue::<KnobFigures>],
        starters: starters![20: "knob" => "Knob"],
        ..KindInfo::new::<Self>("knob", Phase::OwnParts)
    };
    type Plan = (f64, u32, ShaftConnection);

    fn plan(mut review: Review<Self>, _: &mut Planner<'_>) -> Result<Self::Plan, Vec<Problem>> {
        let connection = review_connection(&mut review);
        review.finish(|Self { own, .. }| Some((own.diameter?, own.ribs?, connection)))
    }

    fn build(
        (diameter, ribs, connection): Self::Plan,
        builder: &mut Builder<'_>,
    ) -> Result<(), Problem> {
        let (module, units) = (diameter / f64::from(ribs), builder.units);
        let ribbed = |backlash: f64| {
            let rib = Proportions {
                units,
                module,
                pressure_angle: 0.5,
                addendum: module / 2.0,
                dedendum: module / 2.0,
                tip_rounding: None,
                backlash,
            };
            cut(define_spur("", &rib, ribs, 10.0), 0.0)
        };
        let (ribs, part) = builder.lone_part(
            &builder.origin.name,
            ribbed,
            &connection,
            &Cutouts::default(),
        )?;
        builder.add(Knob { ribs, part });
        Ok(())
    }
}

#[derive(Debug)]
struct Knob {
    ribs: Arc<Gear>,
    part: Part,
}

impl Element for Knob {
    fn parts(&self) -> &[Part] {
        std::slice::from_ref(&self.part)
    }

    fn survey<'a>(&'a self, survey: &mut Survey<'a>) {
        let fine = || {
            Finding::new(
                "fine_ribs",
                self.part.name(),
                "the ribs give no grip",
                "use fewer ribs",
            )
        };
        survey
            .findings
            .extend((self.ribs.spec.module < 0.3).then(fine));
        survey.add_body(&self.part);
    }

    fn figures(&self, _: &[CheckEntry], _: Option<Allowances>) -> Vec<CheckEntry> {
        let figures = KnobFigures {
            grip_size: 2.0 * self.ribs.reference.tip_radius(0.0),
        };
        vec![CheckEntry::new(self.part.name(), self.part.kind(), figures)]
    }
}

impl Figures for KnobFigures {
    fn heading(&self) -> (Section, &'static str) {
        (Section::Gears, "knob")
    }

    fn tables(&self, units: Units) -> Vec<Table> {
        vec![Table::of("Dimensions", self, units)]
    }
}

#[cfg(test)]
mod tests {
    use crate::editing::{Field, Starter};
    use crate::{Design, ProblemCode, Tolerance, Units};

    fn starter() -> &'static str {
        Starter::ALL
            .iter()
            .find(|starter| starter.name == "knob")
            .unwrap()
            .text
    }

    #[test]
    fn a_new_kind_is_read_checked_and_built() {
        let design = Design::from_toml(starter()).unwrap();
        assert_eq!(design.to_toml(), starter());
        let part = &design.parts()[0];
        assert_eq!(
            (part.name(), part.kind(), part.height()),
            ("dial", "knob", 10.0)
        );
        assert!(part.solid(Tolerance::SOLID).is_ok() && part.mesh(Tolerance::MESH).is_ok());
        assert_eq!(
            part.outline(5.0, Tolerance::OUTLINE)
                .unwrap()
                .contours()
                .len(),
            2
        );
        assert!(
            Field::all("knob", Units::Millimetres)
                .iter()
                .any(|field| field.key == "ribs")
        );

        let error = Design::from_toml(&starter().replace("40", "4")).unwrap_err();
        let problem = &error.problems()[0];
        assert_eq!(
            (problem.code(), problem.key(), problem.line()),
            (ProblemCode::OutOfRange, Some("ribs"), Some(3))
        );
        assert_eq!(
            Design::from_toml(&starter().replace("40", "150"))
                .unwrap()
                .warnings()[0]
                .code,
            "fine_ribs"
        );
    }

    #[test]
    fn a_new_kind_s_body_gets_its_cures() {
        let design = Design::from_toml(&starter().replace("bore = 6", "bore = 28")).unwrap();
        assert_eq!(design.warnings()[0].code, "thin_wall");
        assert!(design.fix().unwrap().design.warnings().is_empty());
    }

    #[cfg(feature = "report")]
    #[test]
    fn a_new_figure_has_its_field_unit_row_and_column() {
        let design =
            Design::from_toml("units = 'inch'\nknob.dial = { diameter = 2, ribs = 40 }").unwrap();
        let check = design.check();
        let size = serde_json::to_value(&check).unwrap()["gears"]["dial"]["grip_size"]
            .as_f64()
            .unwrap();
        assert!((size - 2.05 * 25.4).abs() < 1e-9);
        assert_eq!(crate::figures::unit_of("grip_size"), "mm");
        assert!(
            check
                .to_string()
                .lines()
                .any(|row| row.contains("Over the ribs") && row.ends_with(" 2.05 in"))
        );
        let (mut csv, mut page) = (Vec::new(), Vec::new());
        crate::FigureTable::new(&design)
            .write_csv(&mut csv)
            .unwrap();
        let csv = String::from_utf8(csv).unwrap();
        assert!(
            csv.contains(",grip_size,units\n") && csv.ends_with(",2.05,inch\n"),
            "{csv}"
        );
        crate::Report::new(&design)
            .unwrap()
            .write_html("", &mut page)
            .unwrap();
        assert!(String::from_utf8(page).unwrap().contains("Over the ribs"));
    }
}
