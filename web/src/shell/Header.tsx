import logo from "../../../public/icon.svg?raw";
import { Icon, IconButton } from "../ui/Icon.js";
import { colourScheme, setColourScheme } from "./colour-scheme.js";
import { isSite, saveOfflineCopy } from "./offline.js";
import { VIEWS, view } from "./route.js";

export function Header() {
  const other = colourScheme.value === "dark" ? "light" : "dark";
  return (
    <header class="top">
      <span class="brand">
        <img src={`data:image/svg+xml,${encodeURIComponent(logo)}`} alt="" />
        Sundial
      </span>
      <nav aria-label="Views">
        {Object.entries(VIEWS).map(([name, label]) => (
          <a key={name} href={`#${name}`} aria-current={name === view.value ? "page" : undefined}>
            {label}
          </a>
        ))}
      </nav>
      <div class="row">
        {isSite && (
          <button type="button" class="small" onClick={saveOfflineCopy}>
            <Icon name="download" />
            Save for offline use
          </button>
        )}
        <IconButton
          icon={other === "dark" ? "moon" : "sun"}
          label={`Switch to ${other} colours`}
          onClick={() => setColourScheme(other)}
        />
      </div>
    </header>
  );
}
