import { useState } from 'preact/hooks';
import { getToken, hasToken, read, setToken, tokenWanted } from '../api/client.js';
import { refresh, useAction } from '../api/hooks.js';
import { Form, TextField } from '../ui/controls.jsx';
import { Headline } from '../ui/page.jsx';

export function TokenForm() {
  const [text, setText] = useState('');
  const [earlier] = useState(getToken);
  const checking = useAction();

  /** @param {string} token */
  function goOnWith(token) {
    setToken(token);
    tokenWanted.set(false);
    refresh();
  }

  async function signIn() {
    const token = text.trim();
    if (!/^[!-~]+$/.test(token)) {
      throw new Error('A token is one word, without spaces or accents.');
    }
    setToken(token);
    try {
      await read('v1/regions');
    } catch (error) {
      setToken(earlier);
      throw error;
    }
    goOnWith(token);
  }

  return (
    <>
      <Headline kicker="Sign in" title="This Haven asks for a token">
        Whoever runs it can give you one. It is kept in this tab only, until you close it.
      </Headline>
      <Form label="Sign in" onSubmit={() => checking.run(signIn)}>
        <TextField
          label="Token"
          type="password"
          required
          value={text}
          error={checking.problem?.detail}
          onChange={setText}
        />
        <p class="visually-hidden" role="alert">
          {checking.problem?.detail}
        </p>
        <div class="actions">
          <button type="submit" class="primary">
            Sign in
          </button>
          {earlier && hasToken() && (
            <button type="button" onClick={() => goOnWith(earlier)}>
              Cancel
            </button>
          )}
        </div>
      </Form>
    </>
  );
}
