import { render } from 'preact';
import { App } from './app/App.jsx';
import './styles/workbench.css';

render(<App />, /** @type {HTMLElement} */ (document.getElementById('root')));
