import { render } from 'preact';
import { parse } from 'yaml';
import '../styles/reference.css';
import { Reference } from './Reference.jsx';

const root = /** @type {HTMLElement} */ (document.getElementById('root'));

try {
  const response = await fetch('v1/openapi.yaml');
  if (!response.ok) {
    throw new Error(`The server answered with status ${response.status}.`);
  }
  render(<Reference api={parse(await response.text())} />, root);
  // The browser looked for the anchor before it was there.
  document.getElementById(location.hash.slice(1))?.scrollIntoView();
} catch (error) {
  render(
    <main>
      <div class="problem" role="alert">
        <strong>Could not load the OpenAPI file</strong>
        <p>{String(error)}</p>
      </div>
    </main>,
    root,
  );
}
