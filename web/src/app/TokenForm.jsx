import { useState } from 'preact/hooks';
import { read, setToken, tokenWanted } from '../api/client.js';
import { refresh, useAction } from '../api/hooks.js';
import { Form, TextField } from '../ui/controls.jsx';
import { Headline } from '../ui/page.jsx';

export function TokenForm() {
  const [text, setText] = useState('');
  const checking = useAction();

  async function signIn() {
    const token = text.trim();
    if (!/^[!-~]+$/.test(token)) {
      throw new Error('A token is one word, without spaces or accents.');
    }
    setToken(token);
    try {
      await read('v1/regions');
    } catch (error) {
      setToken(null);
      throw error;
    }
    tokenWanted.set(false);
    refresh();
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
        <button type="submit" class="primary">
          Sign in
        </button>
      </Form>
    </>
  );
}
