namespace Sales;

public abstract class Entity
{
    public int Id { get; set; }
}

public class Customer : Entity
{
    public List<Order> Orders { get; } = [];
}

public class Order : Entity
{
    public int CustomerId { get; set; }
}
