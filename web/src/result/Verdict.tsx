import { withoutFlags } from "../../../wasm/src/words/results.js";
import type { LoggerReport, Notice } from "../api.js";

/** More findings than this are folded away: a logger may restart hundreds of times. */
const FINDINGS_SHOWN = 8;

export function Sentences({ items: given }: { items: string[] }) {
  const items = given.map(withoutFlags);
  if (items.length < 2) return items.length ? <p>{items[0]}</p> : null;
  return (
    <ul>
      {items.map((item, index) => (
        <li key={index}>{item}</li>
      ))}
    </ul>
  );
}

export function Notices({ notices }: { notices: Notice[] }) {
  if (!notices.length) return null;
  return (
    <div class="note">
      <Sentences items={notices.map(({ message }) => message)} />
    </div>
  );
}

/** What stands under the headline: what was found and done, how sure that is, and what would make it surer. */
export function VerdictBody({ logger: { verdict, notices } }: { logger: LoggerReport }) {
  const { headline, certainty, advice } = verdict;
  const findings = verdict.findings.filter((finding) => !headline.includes(finding));
  const said = [headline, certainty, ...findings, ...advice].join(" ");
  const folded = findings.slice(FINDINGS_SHOWN);
  return (
    <>
      <dl class="verdict-parts">
        {findings.length > 0 && (
          <div>
            <dt>What was found</dt>
            <dd>
              <Sentences items={findings.slice(0, FINDINGS_SHOWN)} />
              {folded.length > 0 && (
                <details>
                  <summary>{folded.length} more</summary>
                  <Sentences items={folded} />
                </details>
              )}
            </dd>
          </div>
        )}
        {certainty && (
          <div>
            <dt>How sure</dt>
            <dd>{certainty}</dd>
          </div>
        )}
        {advice.length > 0 && (
          <div>
            <dt>To be surer</dt>
            <dd>
              <Sentences items={advice} />
            </dd>
          </div>
        )}
      </dl>
      <Notices notices={notices.filter(({ message }) => !said.includes(message))} />
    </>
  );
}

export function ComparisonNote() {
  return (
    <p class="note warn">
      <strong>A comparison.</strong> These times come from the published method of 2009, which states no
      margins and can be weeks out. Use the default method for times that you will rely on.
    </p>
  );
}
