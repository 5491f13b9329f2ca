// The HTTP client that the docs' project imports as './backend.js'. Each test fills in the methods that it needs.
export interface Tokens {
  access: string;
  refresh: string;
}
export interface Note {
  id: number;
  text: string;
}
export interface Comment {
  id: number | null;
  key: string;
  text: string;
}
export interface Draft {
  issue: number;
  key: string;
  text: string;
}
export interface Like {
  id: number;
  liked: boolean;
}
export interface Post extends Like {
  title: string;
  authorId: number;
  likes: number;
}
export interface Message {
  id: string;
  room: string;
  text: string;
}
export interface History {
  rows: (Message & { sentAt: number })[];
  next: number | null;
}
export interface Card {
  id: number;
  status: string;
}
export interface Task {
  id: number;
  board: string;
  title: string;
}
export interface Board {
  name: string;
  tasks: Task[];
}

interface Backend {
  login(password: string): Promise<Tokens>;
  refresh(token: string): Promise<Tokens>;
  profile(token: string | undefined): Promise<{ name: string }>;
  saveNote(note: Note): Promise<void>;
  job(id: string, signal: AbortSignal): Promise<{ url?: string }>;
  upload(file: File, signal: AbortSignal, onProgress: (percent: number) => void): Promise<void>;
  issues(page: number): Promise<{ id: number; title: string }[]>;
  comments(issue: number): Promise<Comment[]>;
  addComment(draft: Draft): Promise<Comment>;
  deleteComment(id: number): Promise<void>;
  feed(tag: string, cursor: string | undefined): Promise<{ rows: Post[]; next: string | null }>;
  post(id: number): Promise<Post>;
  author(id: number): Promise<{ name: string }>;
  like(wish: Like): Promise<void>;
  messages(room: string): Promise<Message[]>;
  send(message: Message): Promise<Message>;
  connect(handlers: { onMessage(message: Message): void; onReconnect(): void }): () => void;
  activity(): Promise<string[]>;
  renamePost(id: number, title: string): Promise<void>;
  deletePost(id: number): Promise<void>;
  history(room: string, before: number | undefined): Promise<History>;
  replies(direction: 'older' | 'newer', from: number): Promise<{ rows: Note[]; next: number | null }>;
  cards(status: string): Promise<Card[]>;
  saveCard(card: Card): Promise<void>;
  follow(board: string, onTask: (task: Task) => void): () => void;
}

export const backend = {} as Backend;
