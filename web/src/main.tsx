import { render } from "preact";
import { App } from "./shell/App.js";
import { keepSiteOffline } from "./shell/offline.js";
import { rehearse } from "./shell/rehearsal.js";
import { warnOfUnsavedEdits } from "./shell/unsaved.js";
import "./styles/page.css";

render(<App />, document.getElementById("app") as HTMLElement);
keepSiteOffline();
warnOfUnsavedEdits();
rehearse();
