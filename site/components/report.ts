import type { ReactiveController, ReactiveControllerHost } from "lit";
import { type Instance, type Report, type Result, verify } from "../api/index.ts";
import { messageOf } from "./base/element.ts";
import { hasDesign, sameProblem } from "./model/instance.ts";
import { during, noOutage, type Outage } from "./model/outage.ts";

interface Question {
  instance: Instance;
  result: Result | undefined;
  outage?: Outage;
}

/**
 * Keeps the verifier's report on whatever design its host is showing. One question is open at a
 * time and only the latest waits, so a stream of improving designs builds no backlog.
 */
export class ReportController implements ReactiveController {
  error?: string;
  private asked?: Question;
  private answer?: { question: Question; report: Report };
  private busy = false;

  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly question: () => Question,
  ) {
    host.addController(this);
  }

  /** The latest report on the current design. Just after the failures change, it is for the ones before. */
  get report(): Report | undefined {
    return this.answer && sameDesign(this.answer.question, this.question()) ? this.answer.report : undefined;
  }

  /** The failures that `report` was made for. */
  get outage(): Outage {
    return (this.report && this.answer?.question.outage) || noOutage;
  }

  async hostUpdated(): Promise<void> {
    const question = this.question();
    const { instance, result, outage } = question;
    if (this.busy || !hasDesign(result)) return;
    if (this.asked && sameDesign(this.asked, question) && outage === this.asked.outage) return;
    this.asked = question;
    this.busy = true;
    try {
      this.answer = { question, report: await verify(instance, result, outage && during(outage)) };
      this.error = undefined;
    } catch (error) {
      this.error = messageOf(error);
    }
    this.busy = false;
    this.host.requestUpdate();
  }
}

/** A better bound makes a new result out of the same design, which needs no new report. */
function sameDesign(a: Question, b: Question): boolean {
  const key = ({ result }: Question) =>
    hasDesign(result) && JSON.stringify([result.edges, result.skipped, result.paths]);
  return sameProblem(a.instance, b.instance) && (a.result === b.result || key(a) === key(b));
}
