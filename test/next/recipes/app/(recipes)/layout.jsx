import { KeyedByUser } from '@/recipes/keyed-by-user';
import { StoreProvider } from '@/recipes/store-provider';

export default function Layout({ children }) {
  return (
    <html lang="en">
      <body>
        <StoreProvider>
          <main>
            <KeyedByUser>{children}</KeyedByUser>
          </main>
        </StoreProvider>
      </body>
    </html>
  );
}
