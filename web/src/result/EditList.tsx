import { doubtLabel, editsOf } from "../state/last-word.js";

/** A logger's edits, or only those that the result does not bear out. */
export function EditList({ logger, doubted }: { logger: string; doubted?: boolean }) {
  const edits = editsOf(logger).filter(({ doubt }) => doubt || !doubted);
  if (!edits.length) return null;
  return (
    <ul class="edits" aria-label={doubted ? "Edits to look at" : "Your edits"}>
      {edits.map(({ text, doubt, remove }, index) => (
        <li key={index} class={doubt ? "note warn" : "note"}>
          <p class="name">
            {doubt && <strong>{doubtLabel(doubt)}: </strong>}
            {text}
            {doubt && <span class="reason"> {doubt.reason}</span>}
          </p>
          <button type="button" class="small" aria-label={`Take back: ${text}`} onClick={remove}>
            Take back
          </button>
        </li>
      ))}
    </ul>
  );
}
