import { useErrorBoundary, useLayoutEffect, useRef } from 'preact/hooks';
import { hasToken, problemOf, read, tokenWanted } from '../api/client.js';
import { useApi, useLoad } from '../api/hooks.js';
import { catalogue } from '../settings/catalogue.js';
import { Headline } from '../ui/page.jsx';
import { Loaded, ProblemNotice } from '../ui/states.jsx';
import { AccessView } from '../views/access/AccessView.jsx';
import { ApplicationsView } from '../views/applications/ApplicationsView.jsx';
import { BriefView } from '../views/brief/BriefView.jsx';
import { CompareView } from '../views/compare/CompareView.jsx';
import { DataView } from '../views/data/DataView.jsx';
import { FitView } from '../views/fit/FitView.jsx';
import { FundsView } from '../views/funds/FundsView.jsx';
import { ReportsView } from '../views/funds/ReportsView.jsx';
import { HomeView } from '../views/home/HomeView.jsx';
import { ImportView } from '../views/import/ImportView.jsx';
import { AmendView } from '../views/lives/AmendView.jsx';
import { PlanView } from '../views/plan/PlanView.jsx';
import { StudyView } from '../views/study/StudyView.jsx';
import { WhatIfView } from '../views/whatif/WhatIfView.jsx';
import { Masthead } from './Masthead.jsx';
import { RegionsProvider } from './region.js';
import { useRoute } from './router.js';
import { useStore } from './store.js';
import { TokenForm } from './TokenForm.jsx';
/** @import { ComponentChildren, FunctionComponent } from 'preact' */

/** @type {Map<string, FunctionComponent>} */
const REGION_VIEWS = new Map(
  Object.entries({
    data: DataView,
    fit: FitView,
    plan: PlanView,
    access: AccessView,
    applications: ApplicationsView,
    compare: CompareView,
    'what-if': WhatIfView,
    funds: FundsView,
    amend: AmendView,
    reports: ReportsView,
    brief: BriefView,
  }),
);

/** @type {Map<string, FunctionComponent>} */
const OTHER_VIEWS = new Map(
  Object.entries({ home: HomeView, import: ImportView, study: StudyView }),
);

function NotFound() {
  return (
    <Headline kicker="Not found" title="There is no page at this address">
      <a href="#/">Go to the front page</a>
    </Headline>
  );
}

/** @param {{children: ComponentChildren}} props */
function Guarded({ children }) {
  const [error] = useErrorBoundary((caught) => console.error(caught));
  return error ? (
    <ProblemNotice problem={problemOf(error)} title="This page could not be drawn" />
  ) : (
    <>{children}</>
  );
}

/** @param {{children: ComponentChildren}} props */
function Page({ children }) {
  const { view, region, job, query } = useRoute();
  const main = useRef(/** @type {HTMLElement | null} */ (null));
  const place = [region, view, job, query.from].join('/');
  const first = useRef(place);
  useLayoutEffect(() => {
    if (place === first.current) {
      return;
    }
    // As after a page load: a keyboard and a screen reader start from the top of the new view.
    first.current = '';
    scrollTo(0, 0);
    main.current?.focus({ preventScroll: true });
  }, [place]);
  return (
    <>
      <button type="button" class="skip-link" onClick={() => main.current?.focus()}>
        Skip to the content
      </button>
      <Masthead />
      <main ref={main} tabindex={-1}>
        <Guarded key={place}>{children}</Guarded>
      </main>
      <footer class="colophon screen-only">
        Haven builds on the work of Luo and Stellato (arXiv 2301.06179). Outlines are the Census
        Bureau’s, by way of us-atlas. <a href="assets/licences.txt">Licences</a>
      </footer>
    </>
  );
}

/** @param {string} path */
async function readWithCatalogue(path) {
  const isKnown = catalogue.settings.length > 0;
  const [answer, rows] = await Promise.all([read(path), isKnown || read('v1/settings')]);
  Object.assign(catalogue, isKnown ? {} : rows);
  return answer;
}

export function App() {
  const { view, region } = useRoute();
  const health = useApi('healthz');
  const isRefused = useStore(tokenWanted);
  const isLocked = isRefused || (health.data?.token_required && !hasToken());
  const regions = useLoad(health.data && !isLocked ? 'v1/regions' : null, readWithCatalogue);
  const View = (region ? REGION_VIEWS : OTHER_VIEWS).get(view) ?? NotFound;
  return (
    <RegionsProvider value={regions.data?.regions ?? []}>
      <Page>
        {isLocked ? (
          <TokenForm />
        ) : (
          <Loaded value={health.problem ? health : regions} what="the workbench">
            {() => <View />}
          </Loaded>
        )}
      </Page>
    </RegionsProvider>
  );
}
