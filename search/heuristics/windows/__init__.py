"""Window search: a large schedule is improved part by part, each as a small model of its own."""
