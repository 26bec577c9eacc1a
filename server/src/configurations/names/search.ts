/**
 * Finds the configurations in which one item uses a name that is not there.
 *
 * The ordinary analysis gives the formulas for all the code that it has. A view is opened only for code that is switched
 * off here, and to confirm each finding in the very configuration that is reported.
 */
import {
  clashesOfCrate,
  isClash,
  type NameRisk,
  type NameSearchContext,
  nameRisksIn,
  outsideTests,
  whenStdIsImplicit,
} from "../../availability";
import { emptyOutcome, type Outcome, type Reported } from "../../checks/run-checks";
import { CfgDependency } from "../../names/cfg-dependency";
import type { ItemDef } from "../../names/defs";
import { selectedMacro } from "../../names/item-macros";
import { onPlatform, platformOptionsOf, possibly, surely, withBuildOptions } from "../../project/build-options";
import { both, type Condition, either, implies, not, optionsOf } from "../../project/conditions";
import type { LintSetting } from "../../project/model";
import type { Limit } from "../../support/limits";
import { touches } from "../../support/span";
import { Exploration, type ViewResult } from "../exploration";
import { platformOf, type Triple } from "../platform-choice";
import { refusalOf } from "../refusals";
import { asBroken, failsWheneverBuilt, invocationsFor, nearestSupported } from "../reproduction";
import { isWorthSettling } from "../risks";
import type { ConfigurationSpace, Invocation } from "../space";
import { definitionIn, existenceOf, presenceOf, type Subject } from "../subject";
import type { Valuation, View } from "../views";
import { errorOf, levelAt, limitAt, withFurtherUse } from "./findings";
import { platformsForNames } from "./platforms";

interface Found {
  readonly risks: readonly NameRisk[];
  readonly unseen: Condition;
}

export class NameSearch implements NameSearchContext {
  readonly declaredInSomeView = new Set<string>();
  private readonly outcome = emptyOutcome();
  /** The finding that each name has got, by its index, so that further uses become its related places. */
  private readonly reported = new Map<string, number>();
  private readonly settled = new Set<string>();

  constructor(
    private readonly space: ConfigurationSpace,
    private readonly subject: Subject,
    private readonly lints: readonly LintSetting[],
  ) {}

  /** `declared` is the item in the ordinary analysis, if its file is reached there. */
  find(declared: ItemDef | undefined): Outcome {
    const { space } = this;
    if (declared && outsideTests(presenceOf(declared), space.graph) === false) return this.outcome;
    const isCompiled = declared !== undefined && existenceOf(declared) !== false;
    const ordinary = isCompiled ? this.inspect(declared) : undefined;
    if (declared && ordinary) for (const risk of ordinary.value.risks) this.judge(risk, declared, true);
    let unseen = ordinary && ordinary.toSettle.length === 0 ? ordinary.value.unseen : !declared || presenceOf(declared);
    if (unseen === false) return this.outcome;

    const exploration = new Exploration(space, this.subject, (def) => this.inspect(def));
    const triples = new Set(this.platformsFor(declared ? unseen : undefined));
    for (const triple of triples) {
      if (!space.mayMeet(possibly(this.on(triple, unseen)), triple)) continue;
      const before = exploration.results.length;
      exploration.visit(triple);
      const results = exploration.results.slice(before);
      for (const { value, def, given } of results) for (const risk of value.risks) this.judge(risk, def, given);
      if (results.length > 0)
        unseen = both(
          unseen,
          results.reduce<Condition>((left, { value }) => either(left, value.unseen), false),
        );
      // The view may have shown code that is for other platforms.
      for (const other of this.platformsFor(unseen)) triples.add(other);
    }
    return this.outcome;
  }

  private inspect(def: ItemDef): ViewResult<Found> {
    // A call among items is not expanded until a view settles which of its macro's definitions is meant.
    const marks = def.kind === "macro-call" ? def.db.marksDuring(() => selectedMacro(def))(CfgDependency) : [];
    const toSettle = marks.filter((each) => each.undecided.length > 0 && isWorthSettling(each));
    return { value: nameRisksIn(def, this), dependencies: [], toSettle };
  }

  maySupport(presence: Condition): boolean {
    return [...this.goalsByPlatform(presence, possibly)].some(([triple, goal]) => this.space.mayMeet(goal, triple));
  }

  /** The condition on each platform that makes another formula of it. `bound` takes out the options that no command sets. */
  private *goalsByPlatform(
    condition: Condition,
    bound: (condition: Condition) => Condition,
  ): Generator<[Triple, Condition]> {
    const seen = new Set<Condition>([false]);
    for (const triple of this.platformsFor(condition)) {
      const goal = bound(this.on(triple, condition));
      if (!seen.has(goal)) yield [triple, goal];
      seen.add(goal);
    }
  }

  /** Finding which platforms a package claims reads all of it, so that is spared where the platform makes no difference. */
  private platformsFor(condition: Condition | undefined): readonly Triple[] {
    const { space } = this;
    const isIndifferent = condition !== undefined && platformOptionsOf([condition]).length === 0;
    return isIndifferent && space.supports(space.crate.triple) ? [space.crate.triple] : platformsForNames(space);
  }

  /** The condition on one platform, among the configurations that are judged there. */
  private on(triple: Triple, whole: Condition): Condition {
    const { graph, crate } = this.space;
    const needsNoStd = platformOf(triple)?.hasStd === false;
    const condition = onPlatform(
      needsNoStd ? both(whole, not(whenStdIsImplicit(graph.crateOf(crate)).presence)) : whole,
      triple,
    );
    return outsideTests(condition, graph);
  }

  /** `given` is what the view that found the risk has settled. */
  private judge(risk: NameRisk, def: ItemDef, given: Condition): void {
    const place = [risk.code, risk.name, risk.span.start, risk.span.end].join();
    if (this.settled.has(place) || levelAt(risk, this.lints) === "allow") return;
    const failure = both(given, risk.failure.presence);
    for (const [triple, goal] of this.goalsByPlatform(failure, surely)) {
      const finding = this.reproduce(risk, def, goal, triple);
      if (!finding) continue;
      this.settled.add(place);
      return void this.report(risk, finding);
    }
  }

  private reproduce(risk: NameRisk, def: ItemDef, goal: Condition, triple: Triple): Reported | undefined {
    const { space } = this;
    const isOfClash = isClash(risk.code);
    const refusing = isOfClash ? "only what is declared" : "clashes too";
    const isHere = triple === space.crate.triple;
    if (isHere && withBuildOptions(goal, space.current) === true && refusalOf("current", space, refusing) === false) {
      const current = { root: space.manifest, features: [...space.crate.origin.features], triple, tests: false };
      const here = space.knowsFeaturesOf(goal, current) && this.confirmed(risk, space.currentView(), space.current);
      if (here) return errorOf(here, def, space, undefined);
    }
    if (!space.mayMeet(goal, triple) || (isOfClash && this.followsAnotherClash(risk, def, triple))) return undefined;
    const nearest = (left: Condition): Invocation | undefined => {
      const found = nearestSupported(space, left, triple, refusing);
      if (!found || "root" in found) return found;
      this.reportLimit(risk, def, found);
      return undefined;
    };
    for (const invocation of invocationsFor(space, goal, nearest)) {
      if (!space.knowsFeaturesOf(goal, invocation)) return undefined;
      const confirmed = this.confirmed(risk, space.viewOf(invocation), space.valuationOf(invocation));
      if (!confirmed) continue;
      const error = errorOf(confirmed, def, space, invocation);
      // Code that fails under a feature here may be meant for another platform.
      const isEverywhere = isHere && !isOfClash && platformOptionsOf([risk.failure.presence]).length === 0;
      const isPlain =
        isEverywhere &&
        risk.compiled !== true &&
        failsWheneverBuilt(space, surely(this.on(triple, risk.compiled)), goal);
      return isPlain ? error : asBroken(error, levelAt(risk, this.lints), invocation, space);
    }
    return undefined;
  }

  /** The error as rustc words it, if it is there in a view that leaves no option of the command open. */
  private confirmed(risk: NameRisk, view: View, valuation: Valuation): NameRisk | undefined {
    const def = definitionIn(view.crateOf(this.space.crate), this.subject);
    if (!def || existenceOf(def) !== true) return undefined;
    const found = nameRisksIn(def, { maySupport: () => true, declaredInSomeView: new Set() }, [risk]).risks.find(
      ({ code, name, span, failure }) =>
        code === risk.code &&
        name === risk.name &&
        touches(span, risk.span) &&
        implies(true, failure.condition) &&
        withBuildOptions(surely(onPlatform(failure.presence, view.triple)), valuation) === true,
    );
    return found && { ...risk, ...found.wrongKind };
  }

  /** Features that define the same names clash in many places. The first in the crate stands for them all. */
  private followsAnotherClash({ name, failure }: NameRisk, def: ItemDef, triple: Triple): boolean {
    const { space } = this;
    const own = optionsOf([surely(this.on(triple, failure.presence))]);
    for (const clash of clashesOfCrate(space.graph.crateOf(space.crate))) {
      const { anchor } = clash.entry.kind === "import" ? clash.entry.use : clash.entry;
      if (clash.name === name && anchor.file === def.anchor.file && anchor.key === def.anchor.key) break;
      const goal = surely(this.on(triple, clash.presence));
      const isAkin = [...optionsOf([goal])].some((option) => own.has(option));
      if (isAkin && nearestSupported(space, goal, triple, "only what is declared")) return true;
    }
    return false;
  }

  private report(risk: NameRisk, finding: Reported): void {
    const { findings } = this.outcome;
    const key = [risk.name, isClash(risk.code)].join();
    const index = this.reported.get(key) ?? findings.length;
    const first = findings[index];
    this.reported.set(key, index);
    findings[index] = first ? withFurtherUse(first, finding) : finding;
  }

  private reportLimit(risk: NameRisk, def: ItemDef, limit: Limit): void {
    const finding = limitAt(risk, def, limit, this.lints);
    if (finding && !this.outcome.findings.some(({ rule }) => rule === finding.rule))
      this.outcome.findings.push(finding);
  }
}
