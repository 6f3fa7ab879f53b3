import { useRef } from "preact/hooks";
import { ExpertCard } from "../inputs/ExpertCard.js";
import { FileDialog } from "../inputs/FileDialog.js";
import { FilesCard } from "../inputs/FilesCard.js";
import { KnownCard } from "../inputs/KnownCard.js";
import { MissingForm, missing } from "../inputs/MissingForm.js";
import { PinInstead } from "../inputs/PinInstead.js";
import { Questions } from "../inputs/Questions.js";
import { RoleQuestion } from "../inputs/RoleQuestion.js";
import { SiteNotes } from "../inputs/SiteNotes.js";
import { ProjectNotes } from "../overview/Overview.js";
import { ApplyCard } from "../result/ApplyCard.js";
import { DisplacedEdits } from "../result/DisplacedEdits.js";
import { FirstLook } from "../result/FirstLook.js";
import { Problems } from "../result/Problems.js";
import { Results } from "../result/Results.js";
import { UnusedSettings } from "../result/UnusedSettings.js";
import { displaced } from "../state/displaced.js";
import { report, stale } from "../state/solution.js";
import { corrections, tables } from "../state/tables.js";
import { History, NoResult } from "./Activity.js";
import { Welcome } from "./Welcome.js";

export function FixView() {
  return (
    <>
      {tables.value.length || corrections.value ? <Work /> : <Welcome />}
      <History />
    </>
  );
}

function Work() {
  // Until the first answer it is not known whether a form will ask for the same things.
  const answered = useRef(false);
  answered.current ||= !stale.value;
  const solved = report.value?.loggers.length ? report.value : null;
  const asked = missing.value;
  return (
    <div class="work">
      <h1 class="spoken">Fix a log</h1>
      {solved && (
        <button type="button" class="small skip" onClick={() => document.getElementById("files")?.focus()}>
          Go to files and settings
        </button>
      )}
      <div class="stack outcome" aria-busy={stale.value}>
        <Problems />
        <NoResult />
        <UnusedSettings />
        <ApplyCard />
        <RoleQuestion />
        {report.value && !solved && <ProjectNotes report={report.value} />}
        <SiteNotes />
        {!solved && <FirstLook />}
        <Questions blocking />
        {asked && <MissingForm {...asked} />}
        {asked && <PinInstead />}
        {displaced.value ? (
          <DisplacedEdits logger={displaced.value} />
        ) : (
          solved && <Results report={solved} />
        )}
      </div>
      <div class="stack">
        <FilesCard />
        {answered.current && (solved || !asked?.site) && <KnownCard />}
        <ExpertCard />
      </div>
      <FileDialog />
    </div>
  );
}
