import { Author } from '@/recipes/author';

export default function Page() {
  return <Author id={2} />;
}
