using System.Collections.Concurrent;

namespace BiofuelPlanner.Core.Solving;

/// <summary>How the two threads of a solve share their work. With one thread, nothing that is posted is run.</summary>
internal sealed class Workers(bool isHelped)
{
    private readonly ConcurrentQueue<Action> posted = new();
    private readonly ConcurrentQueue<Task> urgent = new();

    public bool IsHelped => isHelped;

    /// <summary>Leaves work for the second thread.</summary>
    public void Post(Action work) => posted.Enqueue(work);

    /// <summary>The second thread's loop.</summary>
    public void Serve(Func<bool> goOn)
    {
        while (goOn())
        {
            Assist();
            if (posted.TryDequeue(out var work))
                work();
            else
                Thread.Sleep(1);
        }
    }

    /// <summary>Works on each item, with the other thread whenever that can assist, and gives the results in order.</summary>
    public TResult[] Share<T, TResult>(IEnumerable<T> items, Func<T, TResult> work)
    {
        var tasks = items.Select(item => new Task<TResult>(() => work(item))).ToList();
        tasks.ForEach(urgent.Enqueue);
        Assist();
        return [.. tasks.Select(task => task.GetAwaiter().GetResult())];
    }

    /// <summary>Does any work that the other thread is waiting for.</summary>
    public void Assist()
    {
        while (urgent.TryDequeue(out var task))
            task.RunSynchronously(TaskScheduler.Default);
    }
}
