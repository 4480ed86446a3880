// The little Markdown that the OpenAPI file uses: paragraphs, lists, code and bold.

/** @param {string} text */
function inline(text) {
  return text.split(/(`[^`]+`|\*\*[^*]+\*\*)/).map((part, index) => {
    if (index % 2 === 0) {
      return part;
    }
    return part[0] === '`' ? (
      <code>{part.slice(1, -1)}</code>
    ) : (
      <strong>{part.slice(2, -2)}</strong>
    );
  });
}

/** @param {string} text */
function block(text) {
  if (text.startsWith('    ')) {
    return <pre>{text.replace(/^ {4}/gm, '')}</pre>;
  }
  const [lead, ...items] = text.split(/^- /m);
  return (
    <>
      {lead && <p>{inline(lead)}</p>}
      {items.length > 0 && (
        <ul>
          {items.map((item) => (
            <li>{inline(item)}</li>
          ))}
        </ul>
      )}
    </>
  );
}

/** @param {{text: string | undefined}} props */
export function Prose({ text }) {
  return text ? (
    <div class="prose-text">
      {text
        .trimEnd()
        .split(/\n{2,}/)
        .map(block)}
    </div>
  ) : null;
}
