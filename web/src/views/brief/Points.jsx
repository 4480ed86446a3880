/** @param {{title: string, items: string[]}} props */
export function Points({ title, items }) {
  if (items.length === 0) {
    return null;
  }
  return (
    <section>
      <h2>{title}</h2>
      <ul>
        {items.map((item) => (
          <li>{item}</li>
        ))}
      </ul>
    </section>
  );
}
