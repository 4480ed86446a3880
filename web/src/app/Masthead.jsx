import { hasToken, setToken, tokenWanted } from '../api/client.js';
import { Select } from '../ui/controls.jsx';
import { DEMO_REGION, useRegions } from './region.js';
import { href } from './route.js';
import { go, useRoute } from './router.js';

const STEPS = {
  data: 'Data',
  fit: 'Fit',
  plan: 'Plan',
  access: 'Access',
  applications: 'Applications',
  compare: 'Compare',
  'what-if': 'What if',
  funds: 'Funds',
};

function signOut() {
  setToken(null);
  tokenWanted.set(true);
}

export function Masthead() {
  const route = useRoute();
  const regions = useRegions();
  const showsDemo = route.view === 'home' && regions.some(({ id }) => id === DEMO_REGION);
  const region = route.region ?? (showsDemo ? DEMO_REGION : undefined);
  const step = ['brief', 'amend', 'reports'].includes(route.view) ? 'plan' : route.view;
  const unlisted = regions.some(({ id }) => id === region)
    ? []
    : [{ value: region ?? '', label: region ?? 'Choose a region' }];
  /** @param {string} view */
  const current = (view) => (view === step ? 'page' : undefined);

  return (
    <header class="masthead screen-only">
      <div class="masthead-row">
        <a class="wordmark" href="#/">
          Haven
        </a>
        {regions.length > 0 && (
          <Select
            aria-label="Region"
            isAction
            value={region ?? ''}
            options={[...unlisted, ...regions.map(({ id, name }) => ({ value: id, label: name }))]}
            onChange={(id) => go({ view: step in STEPS ? step : 'data', region: id })}
          />
        )}
        {region && (
          <nav aria-label="This region">
            {Object.entries(STEPS).map(([view, label]) => (
              <a key={view} href={href({ view, region })} aria-current={current(view)}>
                {label}
              </a>
            ))}
          </nav>
        )}
        <nav aria-label="Haven">
          <a href={href({ view: 'import' })} aria-current={current('import')}>
            Add data
          </a>
          <a href={href({ view: 'study' })} aria-current={current('study')}>
            All states
          </a>
          <a href="docs">API</a>
          {hasToken() && (
            <button type="button" class="link" onClick={signOut}>
              Sign out
            </button>
          )}
        </nav>
      </div>
    </header>
  );
}
