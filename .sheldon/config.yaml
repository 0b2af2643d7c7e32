allow_secrets:
  # SHELDON_LOG is a switch for debugging. Sheldon reads no .env file, so it has no .env.example.
  - sha256:d6f498afbdd88f54
