"""The exhibits that follow no paper."""
